"""Plans side by side, and each one's sheet, as blocks for the terminal and the workspace, and as a PDF."""

from dataclasses import replace

from reportlab.platypus import Flowable, PageBreak

from tesstd.display.numbers import ABSENT, value_text
from tesstd.display.outline import Block, Grid, Paragraph, Section
from tesstd.display.results import SIMULATED, not_computed
from tesstd.display.uncertainty import BUDGET_HEAD, budget_rows, omissions, plus_minus
from tesstd.pdf.paging import build_report
from tesstd.pdf.typesetting import AMBER, RED, TIGHT, Typesetter
from tesstd.planning.plans import Plan
from tesstd.planning.settings import span_text
from tesstd.result import Index

_HOUR = 3600
_BUDGET_LINES = 3


def sections_of(plans: list[Plan]) -> list[Section]:
    head = ("Procedure", "Takes", "Main result", "Value", "Expected U (k = 2)", "EU class")
    rows = list(map(_row, plans))
    width = len(head) - all(row[-1] == ABSENT for row in rows)
    overview = Section("", [Grid(head[:width], [row[:width] for row in rows], [3])])
    return [overview, *(Section(f"{plan.title} ({plan.procedure})", _sheet(plan)) for plan in plans)]


def _uncertainty(index: Index) -> str:
    if not index.expanded_uncertainty or index.meaningless:
        return "too large" if index.meaningless else ABSENT
    has_zero = index.unit not in ("degC", "degF") and index.value and not index.percent
    share = f" ({100 * index.expanded_uncertainty / abs(float(index.value or 0)):.2g} %)" if has_zero else ""
    return plus_minus(index) + share


def _row(plan: Plan) -> tuple[str, ...]:
    if plan.obstacles or not plan.main_index:
        return plan.procedure, ABSENT, "Would be invalid" if plan.indices else "Cannot be run", ABSENT, ABSENT, ABSENT
    index, rated = plan.indices[plan.main_index], plan.indices.get(plan.class_index or "")
    classes = " or ".join([value_text(rated), *rated.alternatives]) if rated else ABSENT
    duration = span_text((plan.duration_h or 0) * _HOUR)
    return plan.procedure, duration, index.title, value_text(index), _uncertainty(index), classes


def _sheet(plan: Plan) -> list[Block]:
    blocks: list[Block] = [Paragraph(text, "bad") for text in plan.obstacles]
    blocks += [Paragraph(text, "doubtful") for text in plan.warnings]
    if not plan.indices:
        return blocks
    indices = list(plan.indices.values())
    blocks += [
        Grid(("Setting", "Value"), plan.settings),
        Grid(
            ("Foreseen result", "Value", "Expected U (k = 2)"),
            [(each.title, value_text(each), _uncertainty(each)) for each in indices],
            [1],
        ),
        *(Paragraph(text, "note") for text in (*not_computed(indices), *omissions(indices))),
    ]
    if plan.main_index and (main := plan.indices[plan.main_index]).budget:
        blocks.append(
            Grid(
                ("Largest contributions to the main result", *BUDGET_HEAD[1:]), budget_rows(main, _BUDGET_LINES), [2, 3]
            )
        )
        if plan.best_change:
            after = _uncertainty(
                replace(main, expanded_uncertainty=plan.best_change.expanded_uncertainty, meaningless=False)
            )
            blocks.append(Paragraph(f"The change that lowers U most: {plan.best_change.text} U then becomes {after}."))
        elif not plan.obstacles:
            blocks.append(Paragraph("No single change that was tried lowers U by much."))
    return [*blocks, Paragraph(f"Assumed: {' '.join(plan.assumptions)}", "note")]


def plans_as_pdf(heading: str, plans: list[Plan]) -> bytes:
    setter = Typesetter(None, spell_missing=True)
    looks = {"plain": ("body", None), "note": ("note", None), "doubtful": ("body", AMBER), "bad": ("body", RED)}

    def story() -> list[Flowable]:
        found: list[Flowable] = [
            setter.text("Test plan", "title"),
            setter.text(f"{heading}. {SIMULATED}.", "body", AMBER),
        ]
        for number, section in enumerate(sections_of(plans)):
            found += [PageBreak()] if number > 1 and plans[number - 1].indices else []
            found += [setter.text(section.title, "chapter")] if section.title else []
            for block in section.blocks:
                if isinstance(block, Paragraph):
                    found.append(setter.text(block.text, *looks[block.tone]))
                    continue
                shares = [1, 4] if len(block.head) == 2 else [2, *[1.3] * (len(block.head) - 1)]
                table = setter.table([block.head, *block.rows], shares, numbers=block.numeric, pad=TIGHT)
                table.spaceBefore = table.spaceAfter = 6
                found.append(table)
        return found

    return build_report(story, f"{SIMULATED}.", title="Test plan")
