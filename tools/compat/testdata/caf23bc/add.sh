# One command a line. They add to the databases that the release's write.sh leaves.

sweep --json -q --rerun 2 --label again --workers 1 --solver-cmd "sed -u 's/,.*/,\"roots\":[]}/'"
sweep --json -q --db other.db -m 2 -d 3
inspect merge --json partial.db shard-0.db shard-1.db
inspect failures --json --run 2
inspect runs --json --db other.db
