"""Checks that compiler flags which leave a program's meaning alone leave vintv's answers alone."""

import sys
from concurrent.futures import ThreadPoolExecutor

from reports import accesses_of, find_cases, name_of, option_parser, report_on


def answers_in(report):
    """Reasons and messages are left out, since they may name the library's own types."""
    answers = {f"line {each['line']}: {each['name']} has {each['intervals']}"
               for each in report["functions"]}
    answers |= {f"line {each['line']}:{each['column']}: {each['text']} has bounds "
                f"{each['bounds']}, interval {each['interval']}" for each in accesses_of(report)}
    return answers | {f"line {each['line']}:{each['column']}: {each['check']}"
                      for each in report["diagnostics"]}


def compare(options, case):
    usual = answers_in(report_on(options.vintv, case))
    differences = []
    for flag in options.flags:
        other = answers_in(report_on(options.vintv, case, flags=[flag]))
        differences += [f"only with {flag}: {answer}" for answer in sorted(other - usual)]
        differences += [f"not with {flag}: {answer}" for answer in sorted(usual - other)]
    return len(usual), differences


def main():
    parser = option_parser(__doc__)
    parser.add_argument("--flags", type=lambda text: text.split(","), required=True,
                        help="to try one at a time, with commas between them")
    parser.add_argument("--language", choices=["c", "cpp"], default="cpp")
    options = parser.parse_args()
    cases = find_cases(options, ["." + options.language])
    if "-stdlib=libc++" in options.flags:
        # Only libstdc++ has these headers.
        cases = [case for case in cases if "#include <bits/" not in case.read_text()]
    answers = differing = 0
    with ThreadPoolExecutor(options.jobs) as pool:
        for case, (count, differences) in zip(cases,
                                              pool.map(lambda c: compare(options, c), cases)):
            answers += count
            differing += bool(differences)
            for difference in differences:
                print(f"{name_of(case)}: {difference}")
    print(f"{answers} answers in {len(cases)} cases; {differing} cases differ")
    return 1 if differing or not answers else 0


if __name__ == "__main__":
    sys.exit(main())
