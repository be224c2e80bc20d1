"""Reads the contracts that a report prints, and spells them as C for the instrumented copy."""

import re
from collections import defaultdict

REASON = re.compile(r"'([^']+)'(?: must be called with (.+?))?(?:(?:, and)? assumes that (.+))?")
COMPARISON = re.compile(r"(?:(\S+) is null or )?(.+) (<=|<|>=) (.+)")
SUMMAND = re.compile(r"(-?)(?:(\d+) ?\* ?)?(\S+)")

# The bits of `Event.broken`: whose contract the run had broken by then.
BY_ENTRY, BY_INNER_CALL = 1, 2


class NotEvaluable(Exception):
    pass


def terms_in(reason):
    """The function that a reason names and its terms, or None if it gives no contract."""
    found = REASON.fullmatch(reason or "")
    if not found or not (found[2] or found[3]):
        return None
    return found[1], ((found[2].split(", ") if found[2] else [])
                      + (found[3].split(", and that ") if found[3] else []))


def is_pointer(kind):
    return "*" in kind or "iterator" in kind


def spell_value(text, scope):
    """Returns the C expression, and whether it is an address."""
    if text.isdigit():
        return f"(Exact){text}u", False
    if (found := re.fullmatch(r"extent\((\w+)\)", text)) and is_pointer(scope.get(found[1], "")):
        return f"EXTENT({found[1]})", False
    if (found := re.fullmatch(r"(\w+)\.size\(\)", text)) and "std::" in scope.get(found[1], ""):
        return f"(Exact){text}", False
    if text not in scope:
        raise NotEvaluable
    return (f"POSITION({text})", True) if is_pointer(scope[text]) else (f"(Exact){text}", False)


def spell(term, scope):
    """The term in exact arithmetic, over the variables whose types `scope` gives."""
    found = COMPARISON.fullmatch(term)
    if not found or found[1] and found[1] not in scope:
        raise NotEvaluable
    summands, addresses = [], 0
    for side, text in ((1, found[2]), (-1, found[4])):
        for summand in text.replace(" - ", " + -").split(" + "):
            if not (parts := SUMMAND.fullmatch(summand)):
                raise NotEvaluable
            factor = side * int(parts[1] + (parts[2] or "1"))
            value, is_address = spell_value(parts[3], scope)
            summands.append(f"{factor} * {value}")
            addresses += factor * is_address
    # Only the distance between two pointers means something.
    if addresses:
        raise NotEvaluable
    return f"({f'!{found[1]} || ' * bool(found[1])}{' + '.join(summands)} {found[3]} 0)"


class Contracts:
    """All that one program's report asks of calls."""

    def __init__(self, program, report):
        self.program = program
        printed, reasons = defaultdict(dict), []
        for function in report.functions:
            printed[function["name"]].update(dict.fromkeys(function["requires"]))
            reasons += [function["termination_reason"],
                        *(each["reason"] for each in function["accesses"])]
        for name, terms in filter(None, map(terms_in, reasons)):
            printed[name].update(dict.fromkeys(terms))

        # C expressions by the name of their function, and the terms that have none.
        self.conditions, self.dropped = defaultdict(list), []
        for name, terms in printed.items():
            scope = program.functions[name].scope if name in program.functions else {}
            for term in terms:
                try:
                    self.conditions[name].append(spell(term, scope))
                except NotEvaluable:
                    self.dropped.append(term)

        self.open_lines = [call["line"] for each in report.functions for call in each["open_calls"]]
        # A recursion must keep its own contract, unless the report leaves a call in it open.
        self.is_recursion_open = any(
            line in program.functions[each["name"]].lines for line in self.open_lines
            for each in report.functions
            if each["termination"] and each["name"] in program.functions)

    def probe(self, name):
        """The statement that starts the function in the instrumented copy."""
        function = self.program.functions[name]
        kept = " && ".join(self.conditions[name]) or "1"
        breach = BY_ENTRY if function.is_entry else BY_INNER_CALL
        return (f"ENTER({function.lines.start}, {int(self.is_recursion_open)}, "
                f"{kept} ? 0 : {breach});")

    def excuses(self, reason):
        """The breaches that excuse a failure of a conditional claim.

        An access has one reason, for the worse of its claims. So the other claim may rest on a
        contract of the entry that is not printed, and is then held to those that are.
        """
        return BY_ENTRY | BY_INNER_CALL if self.open_lines or not terms_in(reason) else BY_ENTRY
