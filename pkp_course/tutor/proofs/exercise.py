"""An exercise that asks for a proof."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from pkp_course.tutor.proofs import verdicts
from pkp_course.tutor.proofs.chains import reaches
from pkp_course.tutor.proofs.counterexamples import Examples
from pkp_course.tutor.proofs.deciding import Prover
from pkp_course.tutor.proofs.hints import next_step
from pkp_course.tutor.proofs.judging import Refuted, outcomes_of
from pkp_course.tutor.proofs.parsing import lines_of, read_proof
from pkp_course.tutor.proofs.report import with_table
from pkp_course.tutor.proofs.syntax import Proof, Quantity, Unreadable
from pkp_course.tutor.proofs.theory import Fact, Theory
from pkp_course.tutor.proofs.work import TooMuchWork
from pkp_course.tutor.verdict import Verdict
from pkp_teach.model.limits import MAX_PROOF_LENGTH

_FACTS_PER_STEP = {1: "one of these", 2: "one or two of these"}


@dataclass(frozen=True)
class ProofExercise:
    """Call it with the student's text to get a verdict. All formulas are written as a student would type them.

    Attributes:
        names: The quantities that the proof may mention.
        given: What any step may use freely. Each entry compares a name with a number, or defines a name.
        facts: What a step may use, including some that are not needed.
        claim: What is to be proven.
        model: One chain that proves it. A student who asks for the next step is led along it.
        examples: The instances on which steps are tried.
        facts_per_step: 1 or 2. It must be too few to prove the claim in one step.
    """

    names: Sequence[Quantity]
    given: Sequence[str]
    facts: Sequence[Fact]
    claim: str
    model: str
    examples: Examples
    facts_per_step: int = 2

    @cached_property
    def theory(self) -> Theory:
        """The names, what is given, the facts and the claim, read into formulas."""
        return Theory(self.names, self.given, self.facts, self.claim)

    def __call__(self, answer: object) -> Verdict:
        if not isinstance(answer, str):
            kind = type(answer).__name__
            return Verdict(False, f'A proof is a text between """ and """, but this answer has the type {kind}.')
        if answer.strip() == "...":
            return Verdict.not_attempted()
        try:
            return self._judge(read_proof(answer, self.theory.vocabulary))
        except Unreadable as error:
            lines = lines_of(answer[: 2 * MAX_PROOF_LENGTH])
            return verdicts.unreadable(error, lines[error.line - 1])

    def _judge(self, proof: Proof) -> Verdict:
        if not proof.steps and not proof.asks:
            return Verdict.not_attempted()
        prover = Prover(self.theory, self.facts_per_step)
        try:
            outcomes = outcomes_of(proof.steps, prover, self.examples)
            verdict = verdicts.on_the_steps(outcomes, prover)
            if verdict is None:
                verdict = self._answer(proof, prover) if proof.asks else verdicts.on_the_chain(proof.steps, prover)
        except TooMuchWork as error:
            last_line = proof.steps[-1].line if proof.steps else 1
            raise Unreadable(str(error), last_line) from None

        example = self.examples.first
        if outcomes and isinstance(outcomes[-1], Refuted):
            example = outcomes[-1].example
        return with_table(verdict, proof.steps, outcomes, example, self.names)

    def _answer(self, proof: Proof, prover: Prover) -> Verdict:
        """The answer to a question mark below proven steps."""
        if reaches(prover, self.theory.claim):
            return Verdict(None, "The lines above the ? already prove the claim. Remove the ?, and check again.")
        model = self.theory.comparisons(self.model)
        return verdicts.on_a_question(next_step(proof, prover, model, self.examples.first))

    def listing(self) -> str:
        """The names, the facts and the claim in Markdown, for the task in the notebook."""
        names = [f"- `{quantity.name}`: {quantity.meaning}" for quantity in self.names]
        given = ", ".join(f"`{statement}`" for statement in self.given)
        facts = [f"- {fact.name}: `{fact.statement}`" for fact in self.facts]
        paragraphs = [
            "**Names.**",
            "\n".join(names),
            f"**Given.** Every step may use {given}.",
            f"**Facts.** A step may also use {_FACTS_PER_STEP[self.facts_per_step]}. You do not need them all.",
            "\n".join(facts),
            f"**Claim.** `{self.claim}`",
        ]
        return "\n\n".join(paragraphs)
