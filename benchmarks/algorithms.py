"""The combinatorial algorithms on 2,000 vertices and 4,000 edges: time and memory."""

import subprocess
import sys

from fvslib.solving.run import COMBINATORIAL

# Each run gets a process of its own, so that the peak memory is that run's.
_MEASURE = """
import resource, sys, time, fvslib
graph, run = fvslib.example("random", 2000, int(sys.argv[2])), fvslib.run
start = time.process_time()
steps = len(run(graph, sys.argv[1]).trace)
megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
print(time.process_time() - start, megabytes, steps)
"""
SEEDS = range(3)


def main() -> None:
    print("| algorithm | slowest of 3 seeds | peak memory of the process | steps |")
    print("|---|---|---|---|")
    for key in COMBINATORIAL:
        commands = ([sys.executable, "-c", _MEASURE, key, str(seed)] for seed in SEEDS)
        rows = [map(float, subprocess.check_output(command).split()) for command in commands]
        seconds, megabytes, steps = map(max, zip(*rows, strict=True))
        print(f"| {key} | {seconds:.2f} s | {megabytes:.0f} MB | {steps:,.0f} |")
