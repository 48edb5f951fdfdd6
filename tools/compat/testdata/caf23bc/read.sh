# One command a line. They read the databases that write.sh leaves.

inspect runs --json
inspect runs --json --db other.db
inspect summary --json --run 2 --slices 4
inspect summary --json --db merged.db
inspect summary --json --db partial.db
inspect failures --json --run 2
inspect failures --json --run 2 --kind missed,loose --limit 5
inspect failures --ids --run 2
inspect slowest --json --run 1 --limit 3
inspect diff --json 1 2 --limit 3 --threshold 10
inspect diff --json results/sweep.db:2 3
inspect export --run 2 --kind missed -o missed.jsonl && cat missed.jsonl
inspect export --run 2 -o all.csv && head -n 1 all.csv | cut -d, -f1-14 | sed 's/.*/"&"/'
inspect report --run 2 -o report.html && grep -c '</html>' report.html
inspect case --json -m 3 1234 --trace
inspect case --json --run 2 100 --solver-cmd "sed -u 's/,.*/,\"roots\":[]}/'"
inspect shrink --json -m 2 40 --kind gave_up --solver-cmd "sed -u 's/,.*/,\"error\":\"no\"}/'"
inspect case --run 2 100 # refused
inspect summary --run 99 # refused
