# One command a line. They add to the databases, and read the exports, that the release's write.sh leaves.

sweep --json -q --rerun 15 --eval taylor
sweep --json -q --family close,random --tol 0.1,1e-9 --sample 30 -d 4 --baseline 8 --solver-cmd "sed -u 's/,.*/,\"roots\":[]}/'"
sweep --json -q --db points.db -m 2 -d 4 --baseline previous --solver-cmd "sed -u 's/,.*/,\"points\":[1]}/'"
sweep --json -q --db points.db -m 2 -d 3 --baseline known.csv --solver-cmd "sed -u 's/,.*/,\"points\":[2]}/'"
sweep --json -q --db points.db -m 2 -d 3 --baseline known.jsonl.zst --solver-cmd "sed -u 's/,.*/,\"points\":[2]}/'"
inspect merge --json merged.db shard-0.db shard-1.db
inspect failures --json --db points.db --run 2 --new
