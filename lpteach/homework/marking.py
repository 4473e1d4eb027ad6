"""Following a student's solution, tableau by tableau. Each is judged from their own previous one."""

from collections.abc import Iterator
from dataclasses import replace

from lpteach.engine.bounding import bounded
from lpteach.engine.starts import real_entries
from lpteach.engine.table import Objective, Table
from lpteach.formats.tableaus.written import SIDE, Entry, Written
from lpteach.homework.choices import Judge, improving
from lpteach.homework.diagnosis import Comparison, PivotComparison, score_of
from lpteach.homework.first_tableau import first_tableau
from lpteach.homework.matching import by_name, filled, renamed_table
from lpteach.homework.pivots import choice_score, is_drive_out, turned
from lpteach.homework.recognising import further_on, is_settled, readings
from lpteach.homework.verdict import Mistake, Unusable, Voice
from lpteach.model.numbers import ONE, SYMBOLIC_M, ZERO, Exact, WithM, size
from lpteach.model.problem import Problem
from lpteach.model.standard import standardize

PHASE_ONE = "\nphase one"


class Marker:
    """Collects the `mistakes`, and the `marks` of each step for each part of the rubric."""

    def __init__(self, problem: Problem, method: str, rule: str | None, voice: Voice) -> None:
        self.problem, self.method, self.rule, self.voice = problem, method, rule, voice
        self.mistakes: list[Mistake] = []
        self.marks: dict[str, list[float]] = {"setup": [], "choice": [], "arithmetic": [], "finish": []}
        self.pages: list[Written] = []
        self.tables: list[Table] = []  # what the student may go on from: their own numbers first
        self.negated = False  # this phase's min is shown as a max
        self.fresh = True  # the objective row has not been pivoted on yet
        self.seen: set[frozenset[int]] = set()
        self.cycled = False
        self.mislabelled: set[tuple[str, str | None]] = set()

    @property
    def table(self) -> Table:
        return self.tables[0]

    @property
    def in_phase_one(self) -> bool:
        return self.table.objective.name == PHASE_ONE

    def note(self, part: str, mistakes: list[Mistake], mark: float) -> None:
        self.mistakes += [replace(mistake, step=len(self.pages)) for mistake in mistakes]
        self.marks[part].append(mark)

    def accept(self, found: Comparison) -> None:
        """The student may go on from their exact numbers, their rounded ones, or the right ones if they miscopied."""
        self.pages.append(found.written)
        self.mislabelled = {(found.name(i), found.lines[i].label) for i in found.mislabelled}
        has_decimals = any(entry.leeway for line in found.lines.values() for entry in line.entries.values())
        self.tables = [
            found.table(),
            *[found.table(rounded=True)] * has_decimals,
            *[found.expected] * bool(found.wrong),
        ]
        basis = frozenset(self.table.basis)
        self.cycled |= isinstance(found, PivotComparison) and basis in self.seen
        self.seen.add(basis)

    # The first tableau of each phase

    def first(self, written: Written) -> None:
        if (
            len(written.rows) > 4 * (len(self.problem.constraints) + len(self.problem.variables)) + 5
            or len(written.columns) > 4 * len(self.problem.variables) + 6 * len(self.problem.constraints) + 9
        ):
            raise Unusable("unreadable", "The first tableau is far larger than this problem needs.")
        dual = self.method == "dual" or (self.method == "auto" and self._looks_dual(written))
        table, faults = first_tableau(self.problem, written, dual)
        self.dual, self.real = dual, table.objective
        table = self._bounded(table, written) or table
        found = self._with_new_objective(
            filled(written, table.columns), [table], self._first_objectives(table, written)
        )
        mistakes = [Mistake("wrong-setup", fault) for fault in faults[:1]] or self._plain(found, "wrong-setup")
        if (
            found.wrong
            and not faults
            and found.wrong.keys() == {found.top}
            and not Comparison(turned(found.written), found.expected).wrong
        ):
            said = "The objective row has the wrong signs for this layout."
            mistakes = [found.mistake(self.voice, "wrong-setup", said, found.wrong)]
        self.note("setup", mistakes, score_of(mistakes))
        self.accept(found)
        self.start = self.table.basic

    def _looks_dual(self, written: Written) -> bool:
        rows = [row.entries[SIDE].value for row in written.rows]
        has_equation = any(row.relation == "=" for row in self.problem.constraints)
        doubled = has_equation and len(rows) == len(standardize(self.problem, inequalities=True).equations)
        return doubled or any(value < 0 or isinstance(value, WithM) for value in rows)

    def _first_objectives(self, table: Table, written: Written) -> list[Objective]:
        artificials = [table.columns[j] for j in sorted(table.artificials)]
        if not artificials:
            return [self.real]
        typed = [size(top.entries[name].value) for top in written.tops for name in artificials if name in top.entries]
        # A number may stand in for M. It shows in the costs, in a row not yet priced out, or under a surplus.
        typed += [size(cost) for cost in written.costs.values()] + [
            size(e.value) for top in written.tops for e in top.entries.values()
        ]
        sizes: list[Exact] = [
            SYMBOLIC_M,
            *sorted({value for value in typed if not isinstance(value, WithM) and value >= 10}, reverse=True)[:6],
        ]
        sign = -1 if self.real.sense == "max" else 1
        big_m = [replace(self.real, costs={**self.real.costs, **dict.fromkeys(artificials, M * sign)}) for M in sizes]
        phase_one = [Objective(PHASE_ONE, "min", dict.fromkeys(artificials, ONE))]
        return {"two-phase": phase_one, "big-m": big_m}.get(self.method, phase_one + big_m)

    def _with_new_objective(self, written: Written, tables: list[Table], objectives: list[Objective]) -> Comparison:
        """The best fit among the objectives: priced out or not, and a min directly or as a max."""
        trials = (
            (Comparison(turned(written) if negated else written, priced), negated)
            for table in tables
            for objective in objectives
            for priced in (table.with_objective(objective).priced(), table.with_objective(objective))
            for negated in (False, True)[: 1 + (objective.sense == "min")]
        )
        tried = []
        for trial in trials:
            tried.append(trial)
            if not self._forgiven(trial[0]).wrong:
                break
        found, self.negated = min(tried, key=lambda trial: trial[0].count)
        return found

    def _forgiven(self, found: Comparison) -> Comparison:
        """Phase II may keep the artificial columns, with anything in their objective entries."""
        table = found.expected
        if table.objective is self.real and found.top in found.wrong:
            keys = [
                key
                for key in found.wrong.pop(found.top)
                if key == SIDE or table.columns.index(key) not in table.artificials
            ]
            found.wrong |= {found.top: keys} if keys else {}
        return found

    def _plain(self, found: Comparison, kind: str) -> list[Mistake]:
        """The mistakes in a tableau that no pivot made."""
        wrong, afresh = dict(found.wrong), found.afresh()
        if len(wrong) > 1 and found.top in wrong:
            wrong[found.top] = [
                key for key in wrong[found.top] if not found.lines[found.top].entries[key].fits(afresh[key])
            ]
        return [m for i, keys in wrong.items() if keys for m in found.slips(self.voice, kind, i, keys)] + found.labels(
            self.voice
        )

    def _bounded(self, table: Table, written: Written) -> Table | None:
        """With the artificial constraint of dual simplex, if the page has just added it."""
        rows = [row for row in written.rows if isinstance(row.entries[SIDE].value, WithM)]
        slack = [name for name in written.columns if name not in table.columns]
        if (
            table.bounding
            or self.method not in ("auto", "dual")
            or not rows
            or len(slack) != 1
            or len(written.rows) != len(table.rows) + 1
        ):
            return None
        own = [
            j
            for j, name in enumerate(table.columns)
            if j not in table.basis and rows[0].entries.get(name, Entry(ZERO)).value == 1
        ]
        columns = own if len(rows) == 1 and set(own) >= set(improving(table)) else improving(table)
        table = bounded(standardize(self.problem), table, columns, SYMBOLIC_M)
        return replace(
            renamed_table(table, {**{name: name for name in table.columns[:-1]}, table.columns[-1]: slack[0]}),
            bounding=slack[0],
        )

    # Each further tableau

    def next(self, written: Written) -> None:
        if with_row := self._bounded(self.table, written):
            self.tables, self.dual = [with_row], True
        self.tables = [self._fitted(table, written) for table in self.tables]
        filled(
            written,
            [name for j, name in enumerate(self.table.columns) if j not in self.table.artificials],
        )
        shown = turned(written) if self.negated else written
        unpriced = self.fresh and any(map(self.table.reduced, self.table.basis))
        starts = [*([self.table.priced()] if unpriced else []), *self.tables]
        found = self._best(readings(shown, starts, self.table, lambda: self.judge(starts[0])))
        if self.in_phase_one and not found.expected.positive_artificials and self._phase_two(written, found):
            return
        if skipped := further_on(found, self.table):
            self.note("choice", [Mistake("missing", "A tableau is missing before this one: each shows one pivot.")], 0)
            found = skipped
        elif isinstance(found, PivotComparison):
            self._judge_choice(found)
            mistakes = [
                m for m in found.mistakes(self.voice) if m.kind != "basis-label" or not self._carried_labels(found)
            ]
            self.note("arithmetic", mistakes, score_of(mistakes))
        elif mistakes := self._plain(found, "arithmetic"):
            self.note("setup", mistakes, score_of(mistakes))
        self.accept(found)

    def _carried_labels(self, found: Comparison) -> bool:
        return all((found.name(i), found.lines[i].label) in self.mislabelled for i in found.mislabelled)

    def _fitted(self, table: Table, written: Written) -> Table:
        """In the page's spelling of the names, and without the redundant rows that it has dropped."""
        names = by_name(table.columns, written.columns)
        ours = [name for j, name in enumerate(table.columns) if name not in names and j not in table.artificials]
        theirs = [name for name in written.columns if name not in names.values()]
        if theirs and len(theirs) == len(ours):
            names |= zip(ours, theirs, strict=True)
        elif theirs or (ours and not written.sparse):
            name = (theirs or ours)[0]
            raise Unusable("unreadable", f"Its columns differ from those of the tableau before, at {name}.")
        if any(name != other for name, other in names.items()):
            is_real, table = table.objective is self.real, renamed_table(table, names)
            self.real = replace(self.real, costs={names.get(name, name): c for name, c in self.real.costs.items()})
            table = replace(table, objective=self.real) if is_real else table
        for i in reversed(range(len(table.rows))):
            if (
                len(written.rows) < len(table.rows)
                and table.basis[i] in table.artificials
                and not real_entries(table, i)
            ):
                table = table.without_row(i)
        if len(written.rows) != len(table.rows):
            raise Unusable(
                "unreadable", f"It has {len(written.rows)} rows, but the tableau before has {len(table.rows)}."
            )
        return table

    def _best(self, trials: Iterator[Comparison]) -> Comparison:
        tried: list[Comparison] = []
        for trial in map(self._forgiven, trials):
            if not trial.wrong and not trial.mislabelled:
                return trial
            if tried and not trial.written.sparse and is_settled(tried[0], trial):
                break
            tried.append(trial)

        def cost(trial: Comparison) -> tuple[int, int]:
            causes = trial.mistakes(self.voice) if isinstance(trial, PivotComparison) else self._plain(trial, "")
            unexplained = sum(
                len(m._cells) if m.row is None or (m.column is None and m.kind in ("arithmetic", "")) else 1
                for m in causes
            )
            return unexplained + bool(trial.mislabelled), trial.count

        return min(tried, key=cost)

    def _phase_two(self, written: Written, found: Comparison) -> bool:
        """Takes the page as the first of Phase II, if it fits that better than Phase I."""
        negated, table = self.negated, found.expected
        second = self._with_new_objective(written, [table], [self.real])
        changed_name = written.tops and [top.label for top in written.tops] != [
            top.label for top in self.pages[-1].tops
        ]
        moved_on = changed_name or not any(table.columns[j] in written.columns for j in table.artificials)
        still_basic = table.artificials.intersection(table.basis)
        fits = second.count < found.count or (moved_on and second.count == found.count and not still_basic)
        if not fits and not (moved_on and found.wrong and not isinstance(found, PivotComparison)):
            self.negated = negated
            return False
        if isinstance(found, PivotComparison):
            self._judge_choice(found)
        mistakes = self._plain(second, "arithmetic")
        self.note("setup", mistakes, score_of(mistakes))
        self.accept(second)
        self.start, self.fresh, self.seen, self.cycled = self.table.basic, True, {frozenset(table.basis)}, False
        return True

    def judge(self, table: Table) -> Judge:
        # Dual pivots are also the way back from a slip that made a right-hand side negative.
        dual = bool(table.negative_rows) and (self.dual or not improving(table))
        dual = dual or (self.dual and not improving(table))
        return Judge(table, self.rule, self.voice.of(self.pages[-1]), dual, self.start)

    def _judge_choice(self, found: PivotComparison) -> None:
        table, i, j = found.before, found.i, found.j
        if (
            self.fresh
            and (unpriced := [table.columns[k] for k in table.basis if table.reduced(k)])
            and not self.mistakes
        ):
            said = f"{unpriced[0]} is basic, but its entry in the objective row was not made 0 before the first pivot."
            self.note("setup", [Mistake("not-priced-out", said, column=unpriced[0])], 0.0)
        self.fresh = False
        judge = self.judge(table)
        judges = [judge, *[replace(judge, rule=None)] * self.cycled]
        if table.negative_rows and not self.dual:
            judges.append(replace(judge, dual=not judge.dual))
        mistakes = min((other.pivot(i, j) for other in judges), key=len)
        to_another_optimum = (
            not improving(table) and not table.gain(j) and i in Judge(table, None, self.voice).best_rows(j)
        )
        into_bound = table.name_of_row(i) == table.bounding and not improving(found.expected) and bool(improving(table))
        if is_drive_out(table, i, j) or (to_another_optimum and not table.negative_rows) or into_bound:
            mistakes = []
        self.note("choice", mistakes, choice_score(mistakes))
