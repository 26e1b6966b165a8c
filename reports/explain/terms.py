"""The terms behind one plant's figure, each down to its cell."""

from reports.explain.tree import Node, Speaker
from reports.language.key_names import COMPONENTS, VERIFIED
from reports.results import Results
from schemas.catalog import TABLES
from schemas.model import Record, Text

_LEFT_OUT = {
    "outside_boundary": Text("outside the boundary", "вне границ процесса"),
    "not_in_method": Text("the method does not count it", "методикой не учитывается"),
    "other_method": Text("the other calcination method is used", "применён другой метод расчёта обжига"),
    "withheld": Text("the figure is withheld", "показатель не рассчитан"),
}
_AIR_METHODS = {
    "quantity": Text("annual quantity", "годовое количество"),
    "rate": Text("g/s × hours", "г/с × часы"),
    "concentration": Text("mg/m3 × m3/h × hours", "мг/м³ × м³/ч × часы"),
}


class Terms(Speaker):
    def __init__(self, results: Results, plant_id: str, year: int) -> None:
        super().__init__(results)
        self.plant = {"plant_id": plant_id, "year": year}

    def behind(self, point: Record) -> list[Node]:
        if point["kind"] == "ghg":
            return self.co2(point["process"])
        if point["kind"] == "discharge":
            return [
                self._discharge(line)
                for line in self._rows("discharge_indicators", process=point["process"], substance=point["indicator"])
            ]
        members = [
            row["process"]
            for row in self.results.rows(
                f"from processes where {point['kind']}_group = $process", process=point["process"]
            )
        ]
        explain = {"air": self._air, "water": self._water, "resource": self._resource}[point["kind"]]
        return [node for member in members for node in explain(member, point["indicator"])]

    def _rows(self, table: str, **equal: object) -> list[Record]:
        equal |= self.plant
        return self.results.rows(f"from {table} where " + " and ".join(f"{name} = ${name}" for name in equal), **equal)

    def _cell(self, row: Record) -> Node:
        share = row.get("share", 1)
        part = (
            ""
            if share > 1 - 1e-9
            else self.say(", of which {} % falls here", ", сюда отнесено {} %").format(self.number(100 * share))
        )
        return Node(f"{row['file']}, {row['sheet']}!{row['cell']}{part}")

    def _line_name(self, row: Record) -> str:
        return ", ".join(filter(None, [self.results.process_name(row["process"]), row["line"]]))

    def _output(self, process: str, **line: object) -> list[Node]:
        def amount(row: Record) -> str:
            density = f", {self.number(row['density'], 't/m3')}" if row["density"] else ""
            return self.number(row["quantity"], row["unit"]) + density

        return [
            Node(f"{self.say('Output', 'Выпуск')}, {self._line_name(row)}: {amount(row)}", [self._cell(row)])
            for row in self._rows("production", process=process, **line)
        ]

    def co2(self, process: str, **line: object) -> list[Node]:
        lines = [self._co2_line(row) for row in self._rows("line_emissions", process=process, **line)]
        uncounted = [
            Node(f"{self._item(term)}: {_LEFT_OUT[term['left_out']](self.language)}", [self._cell(term)])
            for term in ([] if line else self._rows("uncounted_terms", process=process))
        ]
        return lines + ([Node(self.say("Not counted", "Не учтено"), uncounted)] if uncounted else [])

    def _co2_line(self, line: Record) -> Node:
        sum_over_output = f"{self.number(line['co2_t'], 't CO2')} / {self.number(line['output'], line['output_unit'])}"
        terms = [
            self._co2_term(term) for term in self._rows("emission_terms", process=line["process"], line=line["line"])
        ]
        text = f"{self._line_name(line)}: {sum_over_output} = {self.number(line['specific_co2'])}"
        return Node(text, [*terms, *self._output(line["process"], line=line["line"])])

    def _item(self, term: Record) -> str:
        name = self.results.name(term["item"], "fuel", "carrier", "material", "process", "sheet", "air")
        component = COMPONENTS[term["component"]](self.language)
        detail = self.results.name(term["detail"] or "", "use")
        if term["detail"] == "generated":
            detail = self.say("generated", "выработка")
        elif term["detail"] == "net_of_generation":
            detail = self.say("net of generation", "за вычетом выработки")
        return ", ".join(
            dict.fromkeys(filter(None, [component, name, None if term["detail"] == "stationary" else detail]))
        )

    def _co2_term(self, term: Record) -> Node:
        factors = [self.number(term["amount"], term["unit"])]
        if term["factor"] is not None:
            factors.append(self.number(term["factor"], f"t CO2/{term['unit']}"))
        if term["multiplier"] != 1:
            factors.append(self.number(term["multiplier"]))
        verified = VERIFIED[term["verified"]](self.language)
        source = f"{self.say('Factor', 'Коэффициент')}: {self.cite(term['factor_source'])} ({verified})"
        upstream = self.co2(term["item"], line=term["detail"]) if term["component"] == "upstream" else []
        text = f"{self._item(term)}: {' × '.join(factors)} = {self.number(term['co2_t'], 't CO2')}"
        return Node(f"{text} [{self.cite(term['formula'])}]", [Node(source), self._cell(term), *upstream])

    def _air(self, process: str, marker: str) -> list[Node]:
        def term(row: Record) -> Node:
            mass = f"{self.number(row['mass_t'], 't')} ({_AIR_METHODS[row['method']](self.language)})"
            reduced = []
            if row["limit_kind"]:
                kind = TABLES["air"].by_name[row["limit_kind"]].label(self.language)
                limit = f"{self.number(row['limit_mg_m3'], 'mg/m3')}, {kind}"
                listed = self.results.rows(
                    "select source from air_substances where substance = $key", key=row["substance"]
                )
                source = self.cite(listed[0]["source"]) if listed else VERIFIED["plant"](self.language)
                words = self.say("Reduced mass", "Приведённая масса")
                words += f" {self.number(row['reduced_mass_t'], 't')} [{self.cite('PM(1), PM(2)')}]"
                reduced = [Node(f"{words}: {limit}; {source}")]
            return Node(f"{self.results.name(row['substance'], 'air')}: {mass}", [*reduced, self._cell(row)])

        terms = self._rows("air_terms", process=process, marker=marker, engine=False)
        return [*map(term, terms), *self._output(process)] if any(row["mass_t"] for row in terms) else []

    def _water(self, process: str, substance: str) -> list[Node]:
        def term(row: Record) -> Node:
            concentration = self.number(row["concentration"], None if substance == "ph" else "mg/dm3")
            volume = self.number(row["volume_m3"], "m3")
            return Node(f"{concentration} × {volume} [{self.cite('PM 6.1.2')}]", [self._cell(row)])

        terms = [
            row
            for row in self._rows("water_terms", process=process, substance=substance)
            if row["origin"] != "domestic"
        ]
        return list(map(term, terms)) if any(row["concentration"] for row in terms) else []

    def _resource(self, process: str, resource: str) -> list[Node]:
        source = self.cite("PM 6.2")
        terms = [
            Node(f"{self._line_name(row)}: {self.number(row['amount'], row['unit'])} [{source}]", [self._cell(row)])
            for row in self._rows("resource_terms", process=process, resource=resource)
        ]
        return [*terms, *self._output(process)] if terms else []

    def _discharge(self, line: Record) -> Node:
        (treatment,) = self._rows("mill_treatment", substance=line["substance"]) or [
            {"pass_through": None, "file": None}
        ]
        of_line = {"process": line["process"], "line": line["line"]}
        operations = [
            self._operation(part)
            for part in self._rows("discharge_contributions", substance=line["substance"], **of_line)
        ]
        transfers = [self._transfer(flow) for flow in self._rows("flows", **of_line)]
        part = self.number(treatment["pass_through"])
        passes = f"{self.say('Part that passes treatment', 'Доля, проходящая очистку')}: {part}"
        after = f"{self.number(line['before_kg_t'])} × {part} = {self.number(line['after_kg_t'], 'kg/t')}"
        limit = (
            "" if line["limit_kg_t"] is None else f"; {self.say('limit', 'норматив')} {self.number(line['limit_kg_t'])}"
        )
        if line["permitted_kg"] is not None:
            limit += f"; {self.say('permitted a year', 'допустимо за год')} {self.number(line['permitted_kg'], 'kg')}"
        return Node(
            f"{self._line_name(line)}: {after} [{self.cite('DB(7)')}]{limit}",
            [
                *operations,
                *transfers,
                Node(passes, [self._cell(treatment)] if treatment["file"] else []),
                *self._output(**of_line),
            ],
        )

    def _transfer(self, flow: Record) -> Node:
        source = self._line_name({"process": flow["from_process"], "line": flow["from_line"]})
        return Node(
            f"{self.say('From', 'Из процесса')} {source}: {self.number(flow['tonnes'], 't')}", [self._cell(flow)]
        )

    def _operation(self, part: Record) -> Node:
        loads = self._rows(
            "discharge_terms",
            substance=part["substance"],
            from_process=part["from_process"],
            operation=part["operation"],
        )
        cells = [
            Node(f"{self._line_name(load)}: {self.number(load['load_kg'], 'kg')}", [self._cell(load)]) for load in loads
        ]
        name = f"{part['operation']} ({self.results.process_name(part['from_process'])})"
        return Node(f"{name}: {self.number(part['before_kg_t'], 'kg/t')} [{self.cite('DB(5), DB(6)')}]", cells)
