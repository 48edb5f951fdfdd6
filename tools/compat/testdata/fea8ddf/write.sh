# One command a line. $HERE is this folder, and $RELEASE the release's source.

# Families and lists: runs 1 to 7, 8 to 11, and 12 and 13
sweep --json -q --family all --sample 40 -d 6 --label families
sweep --json -q --family close,random --tol 0.1,1e-9 --sample 30 -d 4 --solver-cmd "sed -u 's/,.*/,\"roots\":[{\"lo\":-1,\"hi\":1}]}/'"
sweep --json -q --rerun 9 --family close,random --eval taylor
sweep --json --dry-run --family spread,classic --sample 10

# Files of cases: runs 14 to 16
sweep --json -q --cases "$HERE/cases.txt"
sweep --json -q --cases - --highest-first --solver-cmd "sed -u 's/,.*/,\"points\":[1]}/'" <"$HERE/cases.txt"
sweep --json -q --cases "$HERE/cases.txt" --workers 1 --solver-cmd "tee requests.jsonl | sed -u 's/,.*/,\"skip\":true}/'"
sort requests.jsonl
echo 'x^2 + sin(x)' | sweep --json -q --cases - # refused

# Points and baselines
sweep --json -q --db points.db -m 2 -d 3 --ulps 100 --solver-cmd "sed -u 's/,.*/,\"points\":[1,-2.000000000001],\"evaluations\":7}/'"
inspect export --db points.db -o known.csv && inspect export --db points.db -o known.jsonl.zst && echo true
sweep --json -q --db points.db -m 2 -d 4 --baseline known.csv --solver-cmd "sed -u 's/,.*/,\"points\":[1]}/'"
sweep --json -q --db points.db -m 2 -d 3 --baseline known.jsonl.zst --ulps 100 --solver-cmd "sed -u 's/,.*/,\"points\":[1,-2.000000000001],\"evaluations\":7}/'"
sweep --json -q --db points.db -m 2 -d 4 --baseline previous --solver-cmd "sed -u 's/,.*/,\"points\":[1]}/'"
sweep --json -q --db points.db --family complex -d 2..2 --sample 20 --solver-cmd "sed -u 's/,.*/,\"complex_points\":[[0,1],[\"0x0p0\",-1]]}/'"
sweep --json -q --db points.db --family close --sample 20 --baseline known.csv # refused

# Libraries
for form in ENCLOSURES POINTS COMPLEX; do cc -shared -fPIC -I"$RELEASE/protocol" -D$form "$HERE/solver.c" -o $form.so || exit; done; echo true
sweep --json -q --db libraries.db -m 2 -d 4 --tol-x 0.25 --tol-w 0.5 --tol-c 0.75 --solver-lib ./ENCLOSURES.so
sweep --json -q --db libraries.db -m 2 -d 4 --timeout 30s --solver-lib ./POINTS.so
sweep --json -q --db libraries.db -m 2 -d 4 --solver-lib ./COMPLEX.so
sweep --json -q --db libraries.db --solver-lib ./no-such-library.so # refused

# Jobs that may be repeated
sweep --json -q --once --family scaled,close --sample 200 -d 3 --shard 0/2 --db 'shard-{shard}.db' --solver-cmd "sed -u 's/,.*/,\"points\":[]}/'"
sweep --json -q --once --family scaled,close --sample 200 -d 3 --shard 0/2 --db 'shard-{shard}.db' --solver-cmd "sed -u 's/,.*/,\"points\":[]}/'"
JOB_COMPLETION_INDEX=1 JOB_COMPLETIONS=2 sweep --json -q --once --family scaled,close --sample 200 -d 3 --shard auto --db 'shard-{shard}.db' --solver-cmd "sed -u 's/,.*/,\"points\":[]}/'"
inspect merge --json merged.db shard-0.db shard-1.db --label whole
inspect merge --json merged.db shard-0.db shard-1.db --baseline merged.db

inspect solve --json 'x^2 = a' --set a=2 --digits 30
inspect solve --json --coef 1,-3,2 --highest-first
printf 'x^2 - 2\ncos(x) = x\n' | inspect solve --json --file - --lo -2 --hi 2
