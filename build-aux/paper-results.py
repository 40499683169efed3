#!/usr/bin/python3
"""Reproduce the results of Valyou, Brandman and Lee with fairtide-cli: see paper-results."""

import argparse
import json
import math
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import netCDF4  # type: ignore[import]

DOCS = Path(__file__).resolve().parent.parent / "docs"
DOCS_FIGURES = ["paper-3a.png", "paper-3b.png"]

# The paper's total sweep sets for Example 2, as SSSA and SUCA, from its Tables 1 and 2.
WEAK_CURRENTS = {"aa": (267, 448), "ab": (267, 390), "cc": (441, 2651), "ac": (315, 1438)}
VORTICES = {"dd": (1473, 9562), "de": (1485, 4544), "df": (1854, 10463), "dg": (1380, 5692)}

EXAMPLES = ["1", "3a", "3b", "4a", "4b", "5"]
FIRST_WEIGHTS = [1, 0.7, 0.5, 0.3, 0]

Plan = dict[str, Any]
Row = list[str]


@dataclass
class Runner:
    program: Path
    folder: Path
    quick: bool

    def plan(self, example: str, *options: str, nodes: int | None = None) -> Plan:
        """Plan on NODES a side, or else on the example's own grid, which --quick coarsens."""
        nodes = nodes or (21 if self.quick else None)
        arguments = [f"--example=paper-{example}", *options]
        if nodes:
            arguments.append(f"--grid={nodes}x{nodes}")
        print("plan", *arguments, file=sys.stderr)
        output = subprocess.check_output([self.program, "plan", "--json", *arguments])
        plan: Plan = json.loads(output)
        return plan

    def output(self, name: str) -> str:
        return f"--output={self.folder / name}"


def table(heads: Row, rows: list[Row]) -> str:
    lines = [heads, ["---"] + ["--:"] * (len(heads) - 1), *rows]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def routes(plan: Plan, kind: str) -> list[dict[str, Any]]:
    return [route for route in plan["targets"][0]["routes"] if route["kind"] == kind]


def mean_time(plan: Plan, kind: str = "mean") -> str:
    return f"{routes(plan, kind)[0]['mean_time']:.1f}"


def example_1_time(x: float, y: float) -> float:
    """Solve |x - x_S - (0, k T² / 2)| = s T, in seconds, for a position in km."""
    time = 0.0
    for _ in range(10):
        time = math.hypot(1000 * (x - 5), 1000 * (y - 5) - 1e-6 * time**2)
    return time


def example_1_error(path: Path) -> float:
    with netCDF4.Dataset(path) as fields:
        xs, ys, times = (fields[name][:].tolist() for name in ("x", "y", "mean_time"))
    return max(
        math.fabs(time - example_1_time(x, y))
        for y, row in zip(ys, times)
        for x, time in zip(xs, row)
    )


def convergence(runner: Runner) -> str:
    def measure(scheme: str, nodes: int) -> tuple[float, float]:
        options = [f"--scheme={scheme}", "--routes=mean", "--no-refine", runner.output("paper-1.nc")]
        plan = runner.plan("1", *options, nodes=nodes)
        return plan["targets"][0]["field_time"], example_1_error(runner.folder / "paper-1.nc")

    rows = []
    coarser = 0.0
    for nodes in [11, 21, 41] if runner.quick else [41, 81, 161, 321]:
        at_target, error = measure("sssa", nodes)
        order = f"{math.log2(coarser / error):.2f}" if coarser else ""
        default_error = measure("upwind", nodes)[1]
        rows.append([f"{nodes}²", f"{at_target:.1f}", f"{error:.1f}", order, f"{default_error:.1f}"])
        coarser = error
    heads = ["Nodes", "SSSA's u at the target", "Its largest error", "Order"]
    return table([*heads, "The default solver's largest error"], rows)


def sweep_sets(runner: Runner, published: dict[str, tuple[int, int]]) -> str:
    def count(pair: str, *options: str) -> str:
        plan = runner.plan(f"2-{pair}", "--routes=mean", "--no-refine", *options)
        return str(plan["solve"]["sweep_sets"])

    rows = []
    for pair, counts in published.items():
        row = [", ".join(pair)]
        for scheme, papers in zip(["sssa", "suca"], counts):
            row += [str(papers), count(pair, f"--scheme={scheme}", "--initial-factor=2")]
        rows.append([*row, count(pair)])
    heads = ["Members", "SSSA, paper", "SSSA, ours", "SUCA, paper", "SUCA, ours", "Default solver"]
    return table(heads, rows)


def route_times(runner: Runner) -> str:
    rows = []
    for example in EXAMPLES:
        # With other routes on show, the quickest would stand in for the traced one.
        picture = runner.output(f"paper-{example}-sssa.png")
        papers = runner.plan(example, "--scheme=sssa", "--no-refine", "--routes=mean", picture)
        ours = runner.plan(example, runner.output(f"paper-{example}.png"))
        best_own = min(route["mean_time"] for route in routes(ours, "member"))
        field_time = papers["targets"][0]["field_time"]
        rows.append(
            [example, f"{field_time:.1f}", mean_time(papers), mean_time(ours), f"{best_own:.1f}"]
            + [mean_time(ours, "straight")]
        )
    heads = ["Example", "SSSA's u", "SSSA's route", "Default solver's route"]
    return table([*heads, "Best member's route", "Straight line"], rows)


def weights(runner: Runner) -> str:
    rows = []
    for first in FIRST_WEIGHTS:
        picture = runner.output(f"paper-3a-p{first}.png")
        plan = runner.plan("3a", f"--weights={first},{1 - first:.1f}", picture)
        times = [f"{time:.1f}" for time in routes(plan, "mean")[0]["times"]]
        rows.append([str(first), *times, mean_time(plan)])
    return table(["p(1)", "In member 1", "In member 2", "Expected"], rows)


def renew_docs(tables: dict[str, str], figures: Path) -> None:
    """Each table stands below a comment that names it."""
    page = DOCS / "paper-results.md"
    text = page.read_text(encoding="utf-8")
    for name, content in tables.items():
        mark = f"<!-- table: {name} -->\n"
        text, found = re.subn(rf"{mark}(\|.*\n)*", mark + content, text)
        if found != 1:
            sys.exit(f"{page} must have the line {mark.strip()} once.")
    page.write_text(text, encoding="utf-8")

    for figure in DOCS_FIGURES:
        target = DOCS / "images" / figure
        subprocess.check_call(["pngquant", "--force", "--nofs", "-o", target, "32", figures / figure])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="fairtide-cli")
    parser.add_argument("folder", type=Path, help="where tables.md and the figures go")
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--quick", action="store_true", help="use coarse grids")
    mode.add_argument("--docs", action="store_true", help="also renew docs/paper-results.md")
    arguments = parser.parse_args()

    arguments.folder.mkdir(parents=True, exist_ok=True)
    runner = Runner(arguments.program.resolve(), arguments.folder, arguments.quick)
    tables = {
        "convergence": convergence(runner),
        "weak currents": sweep_sets(runner, WEAK_CURRENTS),
        "vortices": sweep_sets(runner, VORTICES),
        "routes": route_times(runner),
        "weights": weights(runner),
    }

    report = "\n".join(f"## {name.capitalize()}\n\n{content}" for name, content in tables.items())
    (runner.folder / "tables.md").write_text(report, encoding="utf-8")
    print(f"{report}\nThe tables and figures are in {runner.folder}")
    if arguments.docs:
        renew_docs(tables, runner.folder)


if __name__ == "__main__":
    main()
