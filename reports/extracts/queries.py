"""What the working group's reports read from the results."""

from reports.language.key_names import FLAGS
from reports.language.level_wording import NEUTRAL_PH

KIND_ORDER = "list_position(['ghg', 'air', 'water', 'resource'], kind)"
LEVELS = f"""
    select * from (
        select *, 'ghg' as kind, 'co2' as indicator
        from ghg_indicators join processes using (process, sector), (select ghg_mean from settings)
        union all by name
        from bat_indicators left join (
            select year, process, kind, indicator,
                min(abs(value - {NEUTRAL_PH})) as nearest, max(abs(value - {NEUTRAL_PH})) as furthest
            from benchmark_curves where indicator = 'ph' and not excluded group by all
        ) using (year, process, kind, indicator)
    )
    order by year desc, sector, process, {KIND_ORDER}, indicator
"""
ADOPTED = f"""
    from adopted_levels
    order by year desc, sector, process, {KIND_ORDER}, indicator, list_position(['ip1', 'ip2', 'bat_lower'], level)
"""
_GROUPS = """
    select process as member, sector, 'air' as pool, air_group as process from processes
    union all select process, sector, 'water', water_group from processes
    union all select process, sector, 'resource', resource_group from processes
"""
_WATER_CODES = "select substance, try_cast(code as integer) as list_item from water_substances"
_SUBPROCESSES = f"""
    select year, groups.process, pool, item, list(distinct subprocess order by subprocess) as subprocesses
    from (
        select year, process as member, 'air' as pool, marker as item, subprocess from air_terms where not engine
        union all select year, process, 'water', substance, subprocess from water_terms where origin <> 'domestic'
        union all select year, process, 'resource', resource, subprocess from resource_terms
    ) join ({_GROUPS}) groups using (member, pool)
    group by all having count(subprocess) > 0
"""
# What the flow scheme of a mill shows.
MILLS = {
    "discharges": "from discharge_indicators order by year desc, plant_id, process, line, substance",
    "mill_lines": """
        select plant_id, year, process, line, output_t from lines semi join (
            from processes where discharge_balance
        ) using (process) semi join (
            select plant_id, year from flows union select plant_id, year from discharge_terms
        ) using (plant_id, year) order by plant_id, year, row, process, line
    """,
    "flows": """
        select plant_id, year, process, line, from_process, from_line, sum(tonnes) as tonnes
        from flows group by all order by all
    """,
    "line_loads": """
        select plant_id, year, process, line, substance, sum(load_kg) as load_kg
        from discharge_terms group by all order by all
    """,
    "treatment": "select plant_id, year, substance, inflow_kg, pass_through from mill_treatment order by all",
    "screening": "from discharge_screening order by plant_id, substance",
}
_CURVES = {
    "levels": LEVELS,
    "effects": "from level_effects order by year, process, kind, indicator, level, coefficient",
    "curves": f"""
        select year, process, kind, indicator, plant_id, value, unit, rank, excluded, output, flags
        from benchmark_curves left join (
            select plant_id, year, process, kind, indicator, list(distinct code order by code) as flags
            from findings join benchmark_curves using (plant_id, year, process, indicator)
            where code in {tuple(FLAGS)} and coalesce(curve_kind, kind) = kind group by all
        ) using (plant_id, year, process, kind, indicator)
        order by year desc, process, {KIND_ORDER}, indicator, rank
    """,
    "emissions": "from process_emissions order by year, process, specific_co2, plant_id",
    "components": """
        select year, process, plant_id, component, sum(terms.co2_t) / any_value(output) as value
        from emission_terms terms join process_emissions using (plant_id, year, process) group by all order by all
    """,
    "lines": """
        from line_emissions qualify count(*) over (partition by plant_id, year, process) > 1
        order by plant_id, year, process, rank
    """,
    # From the start of the chain to its end, and within a process as the plant listed them.
    "contributions": """
        select * from discharge_contributions left join (
            select plant_id, year, from_process, operation, min(row) as listed from discharge_terms group by all
        ) using (plant_id, year, from_process, operation)
        order by plant_id, year, max(steps) over (partition by plant_id, year, from_process) desc, listed,
            from_process, operation, substance, process, line
    """,
}
_CHOICES = {
    "reported": f"""
        select year, groups.process, pool as medium, substance as reported,
            min(marker) as marker, bool_or(takes_part) as takes_part,
            max(list_item) as list_item, min(code) as code, min(hazard_class) as hazard_class,
            if(count(subprocess) > 0, list(distinct subprocess order by subprocess), null) as subprocesses
        from (
            select year, process as member, 'air' as pool, substance, marker, subprocess, list_item, code, hazard_class,
                not engine as takes_part
            from air_terms
            union all select year, process, 'water', substance, substance, subprocess, list_item, null, hazard_class,
                origin <> 'domestic'
            from water_terms left join ({_WATER_CODES}) using (substance)
        ) join ({_GROUPS}) groups using (member, pool)
        group by all order by year desc, groups.process, medium, reported
    """,
    "markers": f"""
        select markers.* replace (coalesce(markers.list_item, codes.list_item) as list_item), subprocesses,
            sum(share_pct) over (
                partition by markers.year, markers.process, medium order by share_pct desc, marker
            ) as cumulative_pct
        from marker_substances markers left join ({_SUBPROCESSES}) found
            on (found.year, found.process, pool, item) = (markers.year, markers.process, medium, marker)
        left join ({_WATER_CODES}) codes on (medium, marker) = ('water', substance)
        order by markers.year desc, markers.process, medium, share_pct desc, marker
    """,
    "passed_over": f"""
        select distinct year, process, medium, marker, coalesce(reason, 'not_reported') as reason
        from (select process, kind as medium, item as marker from standard_lists where kind in ('air', 'water'))
        join (
            select distinct year, groups.process, pool as medium from lines join ({_GROUPS}) groups
            on lines.process = member
        ) using (process, medium)
        left join marker_substances using (year, process, medium, marker)
        where is_marker is not true order by year desc, process, medium, marker
    """,
    "plant_markers": """
        select year, process, marker, plant_id, share_pct, cumulative_pct, selected
        from plant_markers where share_pct is not null order by all
    """,
    "resources": f"""
        select resources.*, subprocesses from key_resources resources left join ({_SUBPROCESSES}) found
            on (found.year, found.process, pool, item) = (resources.year, resources.process, 'resource', resource)
        order by resources.year desc, resources.process, kind, rank
    """,
    "uses": """
        select plant_id, year, process, if(subprocess is null, null, [subprocess]) as subprocesses, kind, resource,
            if(use in ('power_generation', 'heat_generation'), use, null) as use, unit, sum(quantity) as amount
        from (
            select *, 'energy' as kind, fuel as resource from fuels
            union all by name select *, if(base_unit = 'GJ', 'energy', 'fluid') as kind,
                carrier as resource, consumed as quantity from energy
            union all by name select *, 'material' as kind, material as resource from carbonates
            union all by name select *, if(base_unit = 'GJ', 'energy', 'material') as kind from resources
        ) anti join (from boundaries where not inside) using (process, subprocess)
        where quantity > 0 group by all
        order by year desc, plant_id, process, subprocesses nulls first, resource, use nulls first, unit
    """,
}
_REVIEW = {
    "adopted": ADOPTED,
    "compliance": f"from compliance order by exceeds desc, year, process, {KIND_ORDER}, indicator, level, plant_id",
    # A choice for the experts puts no figure in doubt, so it has no effect to measure: 0 would say it does not matter.
    "questions": """
        select * exclude (message_en, message_ru) replace (if(kind = 'choice', null, effect_pct) as effect_pct)
        from questions order by state desc, rank
    """,
    "question_curves": """
        select * exclude (is_choice) replace (if(is_choice, null, effect_pct) as effect_pct)
        from question_curves left join (select question, kind = 'choice' as is_choice from questions) using (question)
        order by effect_pct desc, year, process, kind, indicator, question
    """,
    "coverage": "from coverage order by year desc, status desc, plant_id",
    "findings": """
        select * exclude (message_en, message_ru) from findings
        order by list_position(['error', 'warning'], severity), code, year desc, plant_id, file, sheet, cell, message
    """,
    # A confirmation needs to name only its question, which says what it is about.
    "decisions": """
        select decision, coalesce(own.year, asked.year) as year, coalesce(own.process, asked.process) as process,
            coalesce(own.plant_id, asked.plant_id) as plant_id, coalesce(own.subject, asked.subject) as subject,
            own.value, means, reason as justification, author, own.evidence, decided_on, own.question
        from decisions own left join questions asked on asked.question = own.question and decision = 'confirm'
        order by number, own.row
    """,
}
_GROUNDS = {
    "factors": """
        select
            'term' as kind,
            if(component in ('carbonate', 'kiln_dust', 'oxide'), coalesce(detail, item), item) as indicator,
            if(component in ('heat', 'electricity'), year, null) as year,
            if(verified = 'plant', plant_id, null) as plant_id,
            factor as value, 't CO2/' || unit as unit, factor_source as source, verified,
            list(distinct sector) as sectors
        from emission_terms join (select process, sector from processes) using (process)
        where component <> 'upstream' and factor is not null group by all
        union all by name select
            'air' as kind, substance as indicator, limit_kind, limit_mg_m3 as value, 'mg/m3' as unit,
            if(is_listed, null, plant_id) as plant_id,
            if(is_listed, source, null) as source, if(is_listed, verified, 'plant') as verified,
            list(distinct sector) as sectors
        from air_terms join (select process, sector from processes) using (process) left join (
            select substance, source, verified, coalesce(mpc_daily, obuv, mpc_single, mpc_annual) > 0 as is_listed
            from air_substances
        ) using (substance)
        where limit_mg_m3 is not null group by all
        union all by name select
            'discharge' as kind, substance as indicator, norm, limits.limit_kg_t as value, 'kg/t' as unit, source,
            verified, list(distinct sector) as sectors
        from discharge_limits limits join discharge_indicators using (norm, substance)
        join (select process, sector from processes) using (process) group by all
        order by plant_id nulls first, kind desc, indicator, verified, year, norm, value, unit, source
    """,
    "plants": "from plant order by plant_id, year",
    "submissions": """
        select plant_id, name, year, file, status from submissions
        order by status = 'rejected' desc, plant_id, year, file
    """,
    "processes": f"""
        select process, sector, air_group, water_group, resource_group from processes
        union all by name select distinct process, sector from ({_GROUPS}) anti join processes using (process)
        order by sector, process
    """,
}
QUERIES = _CURVES | _CHOICES | MILLS | _REVIEW | _GROUNDS
