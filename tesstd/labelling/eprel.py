"""A label's entries under the keys of EPREL's public records. A supplier's upload has a format of its own."""

from typing import Any

from tesstd.labelling.entries import Entries


def eprel_record(entries: Entries) -> dict[str, Any]:
    """What only the supplier or EPREL knows is null."""
    record: dict[str, Any] = {
        "productGroup": "hotwaterstoragetanks" if entries.kind == "tank" else "waterheaters",
        "supplierOrTrademark": entries.supplier,
        "modelIdentifier": entries.model,
        "energyClass": entries.energy_class.replace("+", "P"),
        "implementingAct": "EU_812_2013",
        "onMarketStartDate": None,
        "eprelRegistrationNumber": None,
    }
    if entries.kind == "tank":
        return record | {"waterStorageStandingLoss": entries.standing_loss_w, "solarTankVolumeLiters": entries.volume_l}
    profile = {
        "type": entries.load_profile,
        "isDeclaredLoadProfile": True,
        "waterHeatingEfficiency": entries.efficiency_percent,
        "waterHeatingAnnualElectricityCons": entries.annual_kwh,
    }
    return record | {
        "declaredLoadProfileType": entries.load_profile,
        "declaredLoadProfileWaterHeatingEfficiency": entries.efficiency_percent,
        "declaredLoadProfileWaterHeatingAnnualElectricityCons": entries.annual_kwh,
        # EPREL's word for a heat pump was in none of the records that we have seen.
        "complexType": "CONVENTIONAL_WATER_HEATER" if entries.kind == "resistance" else None,
        "noise": entries.sound_power_db,
        "workOnlyDuringOffPeakHours": entries.off_peak,
        "loadProfiles": [profile],
    }
