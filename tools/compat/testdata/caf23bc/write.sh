# One command a line, as scripts written against a release use them. Each prints JSON, or is marked as refused.
# The faults come from sed, so that they stay the same when the built-in solver changes.

sweep --json -q -m 2 -d 5 --label first --workers 2
sweep --json --quiet --max-root 2 --degree 1..5 --workers 1 --timeout 20s --solver-cmd "sed -u 's/,.*/,\"roots\":[{\"lo\":-1,\"hi\":1.5,\"status\":\"unique\",\"sign_lo\":1}]}/'"
sweep --json -q --rerun 2 --eval precise --backend go --fresh
sweep --json -q --db other.db --sample 1_000 --seed 0x10 --tol 0.1,1e-3 --allow loose,flood --junit out.xml
sweep --json -q --db other.db -m 3 -d 4..6 --sample 2e2 --tol-x 1e-5 --tol-w 1e-7 --tol-c 0.01 --grow-tol-w
sweep --json -q --db other.db -m 1 -d 4 --workers 1 --max-failures 5 --solver-cmd "sed -u 's/,.*/,\"error\":\"no\"}/'"
sweep --json -q --db other.db -m 1 -d 4 --solver-cmd 'inspect serve --eval horner --backend go --grow-tol-w' --allow loose,flood
sweep --json -q -m 2 -d 4 --shard 0/2 --db 'shard-{shard}.db'
SLURM_ARRAY_TASK_ID=4 SLURM_ARRAY_TASK_MIN=3 SLURM_ARRAY_TASK_MAX=4 SLURM_ARRAY_TASK_COUNT=2 sweep --json -q -m 2 -d 4 --shard auto --db 'shard-{shard}.db'
inspect merge --json merged.db shard-0.db shard-1.db
inspect merge --json --run 1 partial.db shard-1.db
sweep --json --dry-run -m 1 -d 3
sweep -m 0 # refused
sweep --json -q --db other.db -m 1 -d 1 --solver-cmd ./no-such-solver # refused

echo '{"id":"a","coef":[-2,0,1],"lo":0,"hi":2}' | inspect serve
echo '{"id":7,"coef":[]}' | inspect serve
inspect solve --json 'exp(x) = 2 + sin(3x)' --lo -5 --hi 5 --tol-x 1e-9
inspect solve --json -x^2+2
inspect solve --json --coef -2,0,1 --lo 0
inspect solve --json 'x +' # refused
