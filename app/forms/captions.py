"""The fields that put a user's own words on a forest plot."""

from wtforms import Form

from ..report.charts.forest import Captions
from .fields import LabelField


class CaptionFields(Form):
    title = LabelField("Title", description="A downloaded figure has none unless you give one")
    axis_label = LabelField("Axis label")
    left_label = LabelField("Left of 1", description="Such as “Favours drug”")
    right_label = LabelField("Right of 1", description="Such as “Favours placebo”")

    @property
    def caption_fields(self) -> list[LabelField]:
        return [self.title, self.axis_label, self.left_label, self.right_label]

    @property
    def captions(self) -> Captions:
        return Captions(*(field.data or "" for field in self.caption_fields))
