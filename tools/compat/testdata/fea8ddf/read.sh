# One command a line. They read the databases that write.sh leaves.

inspect runs --json
inspect runs --json --db points.db
inspect runs --json --db libraries.db
inspect runs --json --db merged.db
inspect summary --json --db points.db --run 2 --slices 2
inspect failures --json --run 10
inspect failures --json --run 15
inspect failures --json --db points.db --run 2
inspect failures --json --db points.db --run 2 --new
inspect failures --json --db points.db --run 5
inspect failures --json --db libraries.db --run 1
inspect failures --json --db libraries.db --run 2
inspect failures --json --db libraries.db --run 3
inspect failures --ids --db merged.db --run 1
inspect diff --json --db points.db 1 3 --accuracy-factor 4
inspect diff --json --db points.db previous 4 --first-ok
inspect diff --json --db merged.db --list 1 3
inspect export --run 8 --list -o list.jsonl && cat list.jsonl
inspect export --db points.db --run 2 -o points.jsonl && cat points.jsonl
inspect export --db points.db --run 1 -o points.csv && head -n 1 points.csv | tr , '\n' | sed 's/.*/"&"/'
inspect report --run 8 -o list.html && grep -c '</html>' list.html
inspect case --json --family spread 12345
inspect case --json --run 14 3
inspect case --json --cases "$HERE/cases.txt" --highest-first 5
inspect case --json --db libraries.db --run 2 100 --solver-lib ./POINTS.so
inspect shrink --json --family close 77 --solver-cmd "sed -u 's/,.*/,\"error\":\"no\"}/'"
