"""Judging the choice of a pivot, and of where to stop."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from lpteach.engine.primal import only_m_columns
from lpteach.engine.rules import RULES, best_columns, bland_row, lexicographic
from lpteach.engine.table import Table, least
from lpteach.homework.verdict import Mistake, Voice
from lpteach.model.numbers import Exact, spell

ASKS = {
    "dantzig": "the largest gain for each unit",
    "lexicographic": "the largest gain for each unit",
    "bland": "the improving variable of the lowest index, which is the leftmost",
    "greatest-improvement": "the largest gain over its whole step",
    "steepest-edge": "the steepest edge",
}


def improving(table: Table) -> list[int]:
    """A student's slip may have left an improving entry under a basic variable."""
    return [j for j in table.improving() if j not in table.basis]


def endings(table: Table, dual: bool) -> set[str]:
    """The conclusions that a tableau allows."""
    if dual and table.negative_rows:
        return {"infeasible"} if any(not table.dual_ratios(i) for i in table.negative_rows) else set()
    if table.bounding and table.gain(table.columns.index(table.bounding)) and not improving(table):
        return {"unbounded"}
    if table.positive_artificials:
        lowering = improving(only_m_columns(table) if table.top_m.cells else table)
        return set() if lowering else {"infeasible"}
    if any(not table.ratios(j) for j in improving(table)):
        return {"unbounded"}
    return set() if improving(table) else {"optimal"}


@dataclass(frozen=True)
class Judge:
    """Of one tableau. Each method gives the mistake in a choice, or None."""

    table: Table
    rule: str | None
    voice: Voice
    dual: bool = False
    start: tuple[str, ...] = ()  # the phase's first basis, for the lexicographic rule

    def pivot(self, i: int, j: int) -> list[Mistake]:
        first, second = (self.dual_leaving(i), self.dual_entering) if self.dual else (self.entering(j), self.leaving)
        if first and first.kind != "not-by-rule":
            return [first]
        return [mistake for mistake in (first, second(i, j)) if mistake]

    def best_columns(self) -> list[int]:
        table = self.table
        columns = improving(table)
        if self.rule is None or not columns:
            return columns
        best = best_columns(RULES[self.rule], table, columns)[0]
        if table.positive_artificials and not all(map(table.ratios, best)):  # an unlimited column proves nothing yet
            lowering = improving(only_m_columns(table))
            return sorted(columns, key=lambda j: j not in lowering)
        return best

    def entering(self, j: int) -> Mistake | None:
        table, voice = self.table, self.voice
        name, best = table.columns[j], self.best_columns()
        entry = f"{name} has {voice.top(table.reduced(j))} in the objective row"
        answer = f"{self.names(best)} should enter."
        if not best:
            return voice.mistake(
                "already-optimal", "No variable can improve the objective, so no pivot is needed.", column=name
            )
        if j not in improving(table):
            effect = "make the objective worse" if table.gain(j) else "leave the objective as it is"
            said = f"{entry}, so raising it would {effect}."
            if j in table.basis or j in table.artificials:
                said = (
                    f"{name} is "
                    f"{'basic already' if j in table.basis else 'an artificial that has left, and never returns'}."
                )
            return voice.mistake("not-improving", said, answer, column=name)
        if j not in best:
            said = f"{entry}, so it does improve, but the {self.rule} rule asks for {ASKS[self.rule or '']}."
            return voice.mistake("not-by-rule", said, answer, column=name)
        return None

    def best_rows(self, j: int) -> list[int]:
        table = self.table
        ratios = table.ratios(j)
        # After an earlier slip a right-hand side may be negative. A negative ratio may then be taken or passed over.
        tied = least({i: ratio for i, ratio in ratios.items() if not ratio < 0})
        if len(tied) > 1 and self.rule == "bland":
            tied = [bland_row(table, tied)]
        elif len(tied) > 1 and self.rule == "lexicographic":
            start = [table.columns.index(name) for name in self.start or _likely_start(table) if name in table.columns]
            comparisons = lexicographic(table, j, tied, start)[1]
            tied = least(comparisons[-1][1]) if comparisons else tied
        return tied + [i for i in least(ratios) if ratios[i] < 0]

    def leaving(self, i: int, j: int) -> Mistake | None:
        table, ratios, best = self.table, self.table.ratios(j), self.best_rows(j)
        row, column = table.name_of_row(i), table.columns[j]
        if i in best:
            return None
        answer = f"{' or '.join(map(table.name_of_row, best))} should leave." if best else f"Nothing limits {column}."
        if i not in ratios:
            said = (
                f"The {row} row has {self.voice.body(table.rows[i].at(j))} under {column}, so {row} does not fall as "
                f"{column} grows, and takes no part in the ratio test."
            )
            return self.voice.mistake("nonpositive-pivot", said, answer, row=row, column=column)
        kind, said = self._by_ratio(ratios, i, row, "row", "a right-hand side would go negative")
        return self.voice.mistake(kind, said, answer, row=row, column=column)

    def best_negative_rows(self) -> list[int]:
        table, negative = self.table, self.table.negative_rows
        if self.rule is None or not negative:
            return negative
        return [bland_row(table, negative)] if self.rule == "bland" else least({i: table.rows[i].rhs for i in negative})

    def dual_leaving(self, i: int) -> Mistake | None:
        table, best = self.table, self.best_negative_rows()
        row = table.name_of_row(i)
        value, answer = (
            f"{row} is {spell(table.rows[i].rhs)}",
            f"{' or '.join(map(table.name_of_row, best))} should leave.",
        )
        if not best:
            return self.voice.mistake(
                "already-optimal", "No basic variable is negative, so no pivot is needed.", row=row
            )
        if i not in table.negative_rows:
            return self.voice.mistake(
                "not-improving", f"{value}, and only a negative variable may leave.", answer, row=row
            )
        if i not in best:
            asks = "of the lowest index" if self.rule == "bland" else "that is most negative"
            return self.voice.mistake("not-by-rule", f"{value}, but the rule asks for the one {asks}.", answer, row=row)
        return None

    def best_dual_columns(self, i: int) -> list[int]:
        ratios = {j: ratio for j, ratio in self.table.dual_ratios(i).items() if j not in self.table.basis}
        tied = list(ratios) if improving(self.table) else least(ratios)  # there is no optimality to keep
        return tied[:1] if self.rule == "bland" and not improving(self.table) else tied

    def dual_entering(self, i: int, j: int) -> Mistake | None:
        table, ratios, best = self.table, self.table.dual_ratios(i), self.best_dual_columns(i)
        row, column = table.name_of_row(i), table.columns[j]
        if j in best:
            return None
        answer = f"{self.names(best)} should enter." if best else f"Nothing can raise {row}."
        if j not in ratios:
            said = (
                f"The {row} row has {self.voice.body(table.rows[i].at(j))} under {column}, so {column} cannot "
                f"raise {row}."
            )
            return self.voice.mistake("nonnegative-pivot", said, answer, row=row, column=column)
        kind, said = self._by_ratio(ratios, j, column, "column", "the objective row would no longer look optimal")
        return self.voice.mistake(kind, said, answer, row=row, column=column)

    def _by_ratio(self, ratios: Mapping[int, Exact], taken: int, name: str, line: str, harm: str) -> tuple[str, str]:
        smallest = min((ratio for ratio in ratios.values() if not ratio < 0), default=ratios[taken])
        own = f"The ratio of {name} is {spell(ratios[taken])}"
        if ratios[taken] == smallest:
            return (
                "wrong-tie-break",
                f"{own}, which ties for the smallest, but the {self.rule} rule breaks the tie otherwise.",
            )
        if not smallest and ratios[taken] == min(
            ratio for ratio in ratios.values() if ratio > 0 or ratio == ratios[taken]
        ):
            return "skipped-zero-ratio", f"{own}, but another {line} has the ratio 0, and that counts: {harm}."
        return "not-minimum-ratio", f"{own}, which is not the smallest: {harm}."

    def names(self, columns: list[int]) -> str:
        return " or ".join(self.table.columns[j] for j in columns)


def _likely_start(table: Table) -> tuple[str, ...]:
    """For a tableau that stands alone: the run's own if it came from one, else its slacks and artificials."""
    added = sorted((name for name in table.columns if re.fullmatch(r"[sa][0-9]{1,6}", name)), key=lambda n: int(n[1:]))
    return table.start or (tuple(added) if len(added) == len(table.rows) else table.columns[-len(table.rows) :])
