"""Every name that plants typed, with its key."""

from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, within


@step("names", group="intake", name_uses=["table", "typed", "key", "matched", "plant_id"])
def count_names(name_uses: Frame) -> Frame:
    plants = within(name_uses, ["table", "typed", "key", "matched"])["plant_id"].nunique()
    return plants.reset_index().rename(columns={"table": "sheet", "plant_id": "plants"})
