"""Linear sums of named terms, so that one body can be spelt in every convention."""

from .markup import SLIP


class Sum:
    """Terms keep their order, so that a pointer stays in front of its offsets."""

    def __init__(self, value=0):
        self.terms = {value: 1} if isinstance(value, str) else {}
        self.constant = 0 if self.terms else value

    def plus(self, other, sign):
        other = other if isinstance(other, Sum) else Sum(other)
        total = Sum(self.constant + sign * other.constant)
        for name in {**self.terms, **other.terms}:
            if factor := self.terms.get(name, 0) + sign * other.terms.get(name, 0):
                total.terms[name] = factor
        return total

    def __add__(self, other):
        return self.plus(other, 1)

    def __sub__(self, other):
        return self.plus(other, -1)

    @property
    def exact(self):
        """The text, with no place for a mutation."""
        parts = [(factor, name) for name, factor in self.terms.items() for _ in range(abs(factor))]
        if self.constant or not parts:
            parts.append((self.constant, str(abs(self.constant))))
        text = "".join((" - " if factor < 0 else " + ") + name for factor, name in parts)
        return "-" * (parts[0][0] < 0) + text[3:]

    def __str__(self):
        return self.exact + SLIP
