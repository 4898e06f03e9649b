"""Everything that the notebooks call: one function per widget, the exercise checker, `source` and `latex`."""

from pkp_course.chapters.exact.panels import brute_force_steps, one_table, table_widths, weights_steps, weights_work
from pkp_course.chapters.fptas.panels import (
    classical_scheme,
    eps_sweep,
    eps_tables,
    example1_check,
    fptas_proof,
    fptas_steps,
    lemma3,
    lemma4,
    rounding,
    trade_off,
)
from pkp_course.chapters.greedy.panels import example2_gap, fractional_bound, greedy_proof, greedy_steps
from pkp_course.chapters.hardness.panels import (
    encoding_sizes,
    hardness_proof,
    lemma1,
    reduction_steps,
    rounding_band,
    shrink_m,
    two_towers,
)
from pkp_course.chapters.lab.panels import (
    blow_up,
    compare,
    fptas_growth,
    greedy_by_class,
    repair_steps,
    scalings_compared,
)
from pkp_course.chapters.lookup import check, predict, source
from pkp_course.chapters.problem.panels import (
    common_factor,
    logarithm_loss,
    pack_by_hand,
    preprocessing_steps,
    progress,
    sum_and_product,
)
from pkp_course.printing.latex import latex

__all__ = [
    "blow_up",
    "brute_force_steps",
    "check",
    "classical_scheme",
    "common_factor",
    "compare",
    "encoding_sizes",
    "eps_sweep",
    "eps_tables",
    "example1_check",
    "example2_gap",
    "fptas_growth",
    "fptas_proof",
    "fptas_steps",
    "fractional_bound",
    "greedy_by_class",
    "greedy_proof",
    "greedy_steps",
    "hardness_proof",
    "latex",
    "lemma1",
    "lemma3",
    "lemma4",
    "logarithm_loss",
    "one_table",
    "pack_by_hand",
    "predict",
    "preprocessing_steps",
    "progress",
    "reduction_steps",
    "repair_steps",
    "rounding",
    "rounding_band",
    "scalings_compared",
    "shrink_m",
    "source",
    "sum_and_product",
    "table_widths",
    "trade_off",
    "two_towers",
    "weights_steps",
    "weights_work",
]  # fmt: skip
