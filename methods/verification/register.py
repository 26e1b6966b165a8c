"""Who should have answered, and who has."""

from methods.plumbing.keys import PLANT_YEAR
from methods.plumbing.steps import step
from methods.plumbing.tables import Frame, among, attach, findings, stack


@step("coverage", "register_findings", group="verification", works_on=("register",))
def check_register(register: Frame, submissions: Frame, plant: Frame) -> tuple[Frame, Frame]:
    years = submissions[["year"]].dropna().drop_duplicates().sort_values("year")
    expected = years.merge(register[["plant_id", "name", "sector"]], how="cross")
    answers = stack(submissions[submissions["status"] == status] for status in ("accepted", "rejected"))
    coverage = attach(expected, answers.drop_duplicates(PLANT_YEAR), PLANT_YEAR, "status", "file")
    unknown = plant[~among(plant, register, ["plant_id"])]
    return coverage.fillna({"status": "missing"}), findings(plant_not_registered=unknown)
