"""Times automata-lib on one job, given as JSON on standard input, and prints the median milliseconds.

Building the peer's own objects from the JSON is not timed.
"""

import json
import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

from automata.fa.dfa import DFA
from automata.fa.nfa import NFA


def fields(machine: dict[str, Any]) -> dict[str, Any]:
    return {
        "states": set(machine["states"]),
        "input_symbols": set(machine["alphabet"]),
        "initial_state": machine["start"][0],
        "final_states": set(machine["final"]),
    }


def nfa(machine: dict[str, Any]) -> NFA:
    moves: dict[str, dict[str, set[str]]] = {state: {} for state in machine["states"]}
    for source, letter, target in machine["edges"]:
        moves[source].setdefault(letter, set()).add(target)
    return NFA(transitions=moves, **fields(machine))


def dfa(machine: dict[str, Any]) -> DFA:
    moves: dict[str, dict[str, str]] = {state: {} for state in machine["states"]}
    for source, letter, target in machine["edges"]:
        moves[source][letter] = target
    return DFA(transitions=moves, **fields(machine))


def milliseconds(call: Callable[[], object]) -> float:
    start = time.perf_counter()
    call()
    return 1000 * (time.perf_counter() - start)


job = json.load(sys.stdin)
if job["op"] == "equivalent":
    first, second = map(dfa, job["inputs"])
    times = [milliseconds(lambda: first == second) for _ in range(3)]
else:
    given = nfa(job["inputs"][0])
    times = [milliseconds(lambda: DFA.from_nfa(given, minify=job["op"] == "minimize")) for _ in range(3)]
print(statistics.median(times))
