\\ PARI/GP's polrootsreal as a solver for rootsweep:
\\
\\   bin/sweep -m 3 -d 6 --solver-cmd 'gp -q -f adapters/pari/polrootsreal.gp'
\\
\\ polrootsreal works exactly on integer coefficients, which is what a sweep sends.
\\ It needs no tolerances, and repeats each root by its multiplicity.

default(realbitprecision, 64);
default(recover, 0);  \\ on an error, exit instead of reading requests as commands

\\ The text of a request between "key": and the next stop. This reads the compact
\\ lines that sweep writes, and is no JSON parser.
field(line, key, stop) = strsplit(strsplit(line, Str("\"", key, "\":"))[2], stop)[1];

\\ n/2^30 as a hex float, which the harness reads exactly if |n| < 2^53.
dyadic(n) = Strprintf("\"%s0x%xp-30\"", if(n < 0, "-", ""), abs(n));

\\ A root below 2^23 that is good to 64 bits is well within a step of the grid.
enclosure(root, multiplicity) =
{
  my(n = round(root * 2^30));
  Str("{\"lo\":", dyadic(n - 1), ",\"hi\":", dyadic(n + 1),
      ",\"status\":\"", if(multiplicity == 1, "unique", "exists"), "\"}");
}

reply(line) =
{
  my(p = Polrev(eval(Str(field(line, "coef", "]"), "]"))));
  my(domain = [eval(field(line, "lo", ",")), eval(field(line, "hi", ","))]);
  my(roots = Vec(polrootsreal(p, domain)));
  my(enclosures = [enclosure(r, #[s | s <- roots, s == r]) | r <- Set(roots)]);
  Str("{\"id\":", field(line, "id", ","), ",\"roots\":[", strjoin(enclosures, ","), "]}");
}

requests = fileopen("/dev/stdin");
while(line = filereadstr(requests), print(reply(line)));
quit;
