"""The report on pooled studies."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from functools import cached_property

from ....compute.analysis import AUTO
from ....compute.inference import Level
from ....compute.studies import Study
from ....compute.synthesis import (
    COUNT_METHODS,
    RANDOM_METHODS,
    Pooled,
    leave_one_out,
    synthesise,
    tables_of,
    usual_method,
)
from ... import sources
from ...base import EstimateReport
from ...charts.figures import Chart
from ...charts.forest import Captions, Headings, forest_chart, pooled_row
from ...charts.intervals import ForestRow
from ...comparison import METHODS_DISAGREE
from ...exports import (
    Cell,
    Json,
    estimate_json,
    interval_cells,
    records_as_rows,
    test_records,
    tests_json,
)
from ...headline import Headline
from ...links import plan_questions
from ...people import InPeople, people_cells, people_input, people_json, with_methods
from ...rounding import confidence_share, percent, round_interval
from ...steps import Step
from ...wording import GroupLabels
from ..r_code import strata_code
from ..strata.steps import exact_steps, mantel_haenszel_steps
from ..studies import r_vectors, shown_studies, source_methods, studies_inputs
from .methods import POOLING_METHODS
from .notes import (
    depends_on_method,
    heterogeneity_figures,
    heterogeneity_text,
    meta_notes,
    no_events_text,
    prediction_text,
)
from .steps import common_steps, random_steps

_BASELINE = "These figures are for the average odds ratio; in any one setting it may differ."


class MetaReport(EstimateReport):
    def __init__(
        self,
        studies: Sequence[Study],
        names: Sequence[str],
        labels: GroupLabels,
        level: Level,
        risk: float | None = None,
        method: str = AUTO,
        captions: Captions | None = None,
    ) -> None:
        self.captions, self._risk = captions, risk
        self.shown, self.labels, self.level = shown_studies(names, studies, "Study"), labels, level
        self.used, self.asked = [study for study in studies if study.wald], method
        self.pooled = pooled = synthesise(self.used, level, method)
        self.method_key, self.method = pooled.method, POOLING_METHODS[pooled.method]
        self.is_random = pooled.method in RANDOM_METHODS
        self.is_from_counts = pooled.method in COUNT_METHODS
        is_usual = pooled.method == usual_method(self.used)
        usual = pooled if is_usual else synthesise(self.used, level, usual_method(self.used))
        assert usual.fit is not None
        self.result = pooled.fit if pooled.fit and self.is_random else usual.fit
        self.count = len(self.used)
        self.models = {
            "common": Headline.of_wald(usual.fit.common, POOLING_METHODS["common"].name),
            "random_z": Headline.of_wald(usual.fit.random, POOLING_METHODS["random-z"].name),
        }
        self.usual = self._headline_of(usual, POOLING_METHODS[usual.method].name)
        others = self.models["random_z"], self.models["common"], self.usual
        self.headline = self._headline_of(pooled, self.method.model).checked_against(others)
        pairs = zip(pooled.weights or [None] * self.count, usual.fit.common_weights, strict=True)
        self.weights = [next(pairs) if study.wald else (None, None) for study in studies]
        self.notes = list(meta_notes(pooled, self.result, self.shown, is_automatic=method == AUTO))
        if depends_on_method(self.headline, **self.models):
            self.notes.append(METHODS_DISAGREE)
        self.findings = [heterogeneity_text(self.result)]
        if self.is_random:
            self.findings.append(prediction_text(self.result, self.headline.level_text))
        caveat = _BASELINE if self.is_random else ""
        self.people = InPeople.of(risk, self.headline, labels, caveat)

    def _headline_of(self, pooled: Pooled, name: str = "") -> Headline:
        return Headline.of(pooled.odds_ratio, pooled.interval, self.level, name)

    @property
    def predicts(self) -> bool:
        """With τ² at 0, a prediction interval would only repeat the confidence interval."""
        return self.is_random and bool(self.result.prediction and self.result.tau2)

    @property
    def prediction_limits(self) -> str:
        return round_interval(self.headline.odds_ratio, self.result.prediction).limits

    @property
    def sentence(self) -> str:
        labels = self.labels
        odds = self.headline.comparison(labels.event, f"for {labels.first}", f"for {labels.second}")
        lead = "On average over" if self.is_random else "Pooling"
        return f"{lead} {self.count} studies, the {odds}. {self.headline.verdict}"

    @property
    def paper_draft(self) -> str:
        labels, head = self.labels, self.headline
        text = (
            f"Across {self.count} studies, the {self.method.adjective} odds ratio for"
            f" {labels.event}, comparing {labels.first} with {labels.second}, was {head.citation}."
            f"{head.caveat} Heterogeneity: {heterogeneity_figures(self.result)}."
        )
        if self.predicts:
            text += f" The {head.level_text} prediction interval was {self.prediction_limits}."
        return " ".join(filter(None, (text, no_events_text(self.shown))))

    @property
    def methods_sentence(self) -> str | None:
        if self.headline.interval is None:
            return None
        text = self.method.described.replace("LEVEL", self.headline.level_text)
        text += " Heterogeneity was described by Cochran’s Q and I² ({})"
        if self.predicts:
            law = f"t on {self.count - 1} degrees of freedom"
            law = law if self.result.uses_t else "the normal distribution"
            text += f", and by a prediction interval from {law}, as in the R package metafor"
        text += "."
        if not self.is_from_counts:
            text += source_methods(self.shown)
        elif any(study.has_half_added for study in self.used):
            text += " For those alone, 0.5 was added to each cell of a table that had a zero."
        if self.count < len(self.shown):
            text += " Tables with an empty row or column were excluded."
        return with_methods(self.people, text, *self.method.cited, sources.HIGGINS)

    def model_rows(self) -> list[tuple[str, str, str]]:
        """The method in use first."""
        own = replace(self.headline, method=self.method.name)
        heads = own, self.usual, self.models["random_z"], self.models["common"]
        by_name = {head.method: head for head in heads}
        return [(name, str(head.rounded), head.p) for name, head in by_name.items()]

    @cached_property
    def left_out(self) -> list[tuple[str, Headline]] | None:
        """Each study's name, and the result without it, even if it was never pooled."""
        results = leave_one_out(self.used, self.level, self.method_key)
        if results is None:
            return None
        remaining = iter(results)
        return [
            (shown.name, self._headline_of(next(remaining) if shown.study.wald else self.pooled))
            for shown in self.shown
        ]

    def left_out_rows(self) -> list[tuple[str, str, str]]:
        return [(name, str(head.rounded), head.p) for name, head in self.left_out or ()]

    def study_rows(self) -> list[tuple[str, tuple[str, str], str, list[str]]]:
        """Each study's name, link, figures, and weights: in use, and in the common effect."""
        return [
            (
                study.name,
                study.link(self.level),
                study.figures,
                ["" if w is None else percent(w) for w in weights],
            )
            for study, weights in zip(self.shown, self.weights, strict=True)
        ]

    def next_questions(self) -> list[tuple[str, str, str]]:
        tables = [study.study.table for study in self.shown if study.study.table]
        counted = tables if len(tables) == len(self.shown) else []
        return plan_questions(self.headline.odds_ratio, self._risk, counted, self.level)

    def charts(self) -> list[Chart]:
        result, head = self.result, self.headline
        rows = [s.forest_row(w[0]) for s, w in zip(self.shown, self.weights, strict=True)]
        rows.append(pooled_row(self.method.model, head))
        if self.is_random:
            rows.append(pooled_row("Common effect", self.models["common"]))
        if self.predicts:
            rows.append(ForestRow("Prediction", None, result.prediction, self.prediction_limits))
        has_counts = any(study.study.table for study in self.shown)
        counts = (self.labels.group1, self.labels.group2) if has_counts else ()
        weights = f"The weights are the {self.method.adjective} ones; larger squares weigh more. "
        weights = weights if any(self.pooled.weights) else ""
        if 0 in self.pooled.weights:
            weights += "A study with a weight of 0 still raises the pooled odds ratio. "
        description = (
            f"Each study’s odds ratio and interval. {weights}Pooled results come last."
            f" {heterogeneity_figures(result)}."
        )
        counted = "Counts are events/total. " if has_counts else ""
        subject = (
            f"Odds of {self.labels.event}, {self.labels.first} against {self.labels.second}. "
            f"{counted}{weights}{heterogeneity_figures(result)}."
        )
        headings = Headings("Study", head.level_text, counts)
        title = "Each study, and the pooled odds ratio"
        return [forest_chart(title, description, rows, headings, subject, self.captions)]

    def steps(self) -> list[Step]:
        if self.method_key == "exact":
            return exact_steps(tables_of(self.used), self.headline)
        if self.method_key == "mantel-haenszel":
            return mantel_haenszel_steps(tables_of(self.used), self.level)
        if self.method_key == "common":
            return common_steps(self.result)
        by_moments = self.method_key == "dersimonian-laird"
        return random_steps(self.result, self.headline, by_moments=by_moments)

    def r_code(self) -> str:
        if self.is_from_counts:
            is_exact = self.method_key == "exact"
            code = strata_code(tables_of(self.used), self.level, is_exact=is_exact)
            return code if self.headline.interval else ""
        return (
            f"library(metafor)\n{r_vectors(self.shown)}\n"
            f"fit <- rma(y, sei = se, {self.method.r_arguments}, "
            f"level = 100 * {confidence_share(self.level)})\npredict(fit, transf = exp)"
        )

    def inputs(self) -> Json:
        given = studies_inputs(self.shown, self.level) | {"method": self.asked}
        return given | asdict(self.labels) | people_input(self.people)

    def _study_records(self) -> list[Json]:
        return [
            study.as_json() | {"weight": random, "common_weight": common}
            for study, (random, common) in zip(self.shown, self.weights, strict=True)
        ]

    def details(self) -> Json:
        result, prediction = self.result, self.result.prediction
        return {
            "log_odds_ratio": self.pooled.log_odds_ratio,
            "se": self.pooled.se,
            **{key: estimate_json(h.odds_ratio, h.interval) for key, h in self.models.items()},
            "prediction": prediction and {"lower": prediction.lower, "upper": prediction.upper},
            "tau2": result.tau2,
            "i2": result.i2,
            "tests": tests_json({"q": result.q}),
            "studies": self._study_records(),
            "leave_one_out": self.left_out
            and [
                {"label": name} | estimate_json(h.odds_ratio, h.interval)
                for name, h in self.left_out
            ],
            "findings": self.findings,
            **people_json(self.people),
        }

    def as_rows(self) -> list[Sequence[Cell]]:
        result, head = self.result, self.headline
        records: list[dict[str, Cell]] = [*self._study_records()]
        for record, study in zip(records, self.shown, strict=True):
            record |= (
                interval_cells(study.headline.odds_ratio, study.headline.interval)
                if study.headline
                else {}
            )
        records += [
            {
                "label": model.method,
                "method": key,
                **interval_cells(model.odds_ratio, model.interval),
            }
            for key, model in {self.method_key: head, **self.models}.items()
        ]
        records[len(self.shown)] |= {"tau2": result.tau2, "i2": result.i2} | people_cells(
            self.people
        )
        if result.prediction:
            records.append(
                {"label": "Prediction interval", **interval_cells(None, result.prediction)}
            )
        records += test_records({"q": result.q})
        return records_as_rows([record | {"level": self.level.percent} for record in records])
