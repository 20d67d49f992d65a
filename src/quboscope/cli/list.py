"""quboscope list"""

import argparse

from quboscope.cli.arguments import Output
from quboscope.problems import formulations_of, get_problem, problem_ids


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("problem", nargs="?", help="only this problem")


def run(options: argparse.Namespace) -> Output:
    entries, lines = [], []
    for problem in map(get_problem, [options.problem] if options.problem else problem_ids()):
        formulations = formulations_of(problem.id)
        entries.append(
            {
                "id": problem.id,
                "title": problem.title,
                "statement": problem.statement,
                "source": problem.source,
                "sample": problem.sample,
                "parameters": [
                    {"name": p.name, "meaning": p.meaning, "required": p.default is None} for p in problem.parameters
                ],
                "formulations": [
                    {
                        "id": f.name,
                        "sound": f.sound,
                        "title": f.title,
                        "weights": sorted(f.weights),
                        "fault": f.fault or None,
                    }
                    for f in formulations
                ],
            }
        )
        lines.append(f"{problem.id}: {problem.statement}")
        for parameter in problem.parameters:
            default = (
                ""
                if parameter.default is None or callable(parameter.default)
                else f" (default: {str(parameter.default).lower()})"
            )
            lines.append(f"  --set {parameter.name}: {parameter.meaning}{default}")
        lines += [
            f"  --formulation {f.name}: {f.title}" + (f". Unsound: {f.fault}" if f.fault else "") for f in formulations
        ]
    return {"problems": entries}, "\n".join(lines)
