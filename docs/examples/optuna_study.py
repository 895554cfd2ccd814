"""Tunes RVNS and CMSA with Optuna. Usage: python3 optuna_study.py [TRIALS] [WORK_SECONDS]"""

import json
import subprocess
import sys

import optuna

TRIALS = int(sys.argv[1]) if len(sys.argv) > 1 else 50
SECONDS = sys.argv[2] if len(sys.argv) > 2 else "5"
INSTANCES = ["random:a10-n2000-s1", "random:a100-n4000-s1"]


def output_of(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


ALGORITHMS = ["rvns", "cmsa"]
LP_SOLVERS = ["choose", "pdlp"]
# Optuna's JSON has no conditions, so each algorithm gets a space of its own for each LP solver.
SPACES = {
    (algorithm, solver): json.loads(
        output_of("mcsp", "space", "--format=optuna", f"--algorithm={algorithm}", f"--lp-solver={solver}")
    )
    for algorithm in ALGORITHMS
    for solver in LP_SOLVERS
}


def suggest(trial, name, distribution):
    if distribution["name"] == "CategoricalDistribution":
        return trial.suggest_categorical(name, **distribution["attributes"])
    if distribution["name"] == "IntDistribution":
        return trial.suggest_int(name, **distribution["attributes"])
    return trial.suggest_float(name, **distribution["attributes"])


def objective(trial):
    algorithm = trial.suggest_categorical("algorithm", ALGORITHMS)
    solver = trial.suggest_categorical("lp_solver", LP_SOLVERS)
    flags = ["--clock=work", f"--algorithm={algorithm}", f"--lp_solver={solver}"] + [
        f"--{name}={suggest(trial, name, distribution)}"
        for name, distribution in SPACES[algorithm, solver].items()
        if name not in ("algorithm", "lp_solver")
    ]
    return sum(
        int(output_of("mcsp-target-runner", str(trial.number), str(i), "1", instance, SECONDS, *flags))
        for i, instance in enumerate(INSTANCES)
    )


study = optuna.create_study(direction="minimize", sampler=optuna.samplers.TPESampler(seed=1))
study.optimize(objective, n_trials=TRIALS)
print(" ".join(f"--{name}={value}" for name, value in study.best_params.items()))
