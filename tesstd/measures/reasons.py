"""Why a value cannot be measured. Each completes "not computed, because …"."""

from tesstd.channels import channel
from tesstd.messages import Figure, Message

COLD_WATER_WARM_ENOUGH = Message(
    "reason.cold_water_warm_enough", "the cold water is already at the required tap temperature"
)
DRAWN_THROUGHOUT = Message("reason.drawn_throughout", "water is drawn throughout the test")
DRAW_PAST_CUT_OFF = Message(
    "reason.draw_past_cut_off", "the last draw but one went on far below its cut-off temperature"
)
FILL_TIME_NOT_POSITIVE = Message("reason.fill_time_not_positive", "the fill time is not positive")
GAIN_EXCEEDS_SUPPLY = Message("reason.gain_exceeds_supply", "the store gains more heat than the heater supplies")
HEATER_NEVER_CUTS_OUT = Message("reason.heater_never_cuts_out", "the heater never cuts out")
HEATER_RUNS_INTO_NEXT_DRAW = Message(
    "reason.heater_runs_into_next_draw", "the heater runs from the first draw cluster until the next draw"
)
HOT_WATER_NOT_ABOVE_COLD = Message(
    "reason.hot_water_not_above_cold", "the hot-water temperature is not above the cold-water temperature"
)
INLET_NOT_ABOVE_STORE = Message(
    "reason.inlet_not_above_store", "the inlet temperature is not above the store temperature"
)
INTERVAL_TOO_LONG = Message("reason.interval_too_long", "the logging interval is too long for this check")
LATENT_HEAT_STORE = Message("reason.latent_heat_store", "this check does not apply to a latent-heat store")
MIXED_STORE_AT_DEAD_STATE = Message(
    "reason.mixed_store_at_dead_state", "the fully mixed store would be at the dead-state temperature"
)
MIXED_STORE_NOT_ABOVE_AMBIENT = Message(
    "reason.mixed_store_not_above_ambient", "the fully mixed reference store is not above ambient temperature"
)
MIXED_STORE_WITHOUT_EXERGY = Message(
    "reason.mixed_store_without_exergy", "the fully mixed reference store contains no exergy"
)
NOTHING_LOST = Message("reason.nothing_lost", "the store retained everything that was supplied to it")
NOT_A_FEDERAL_PATTERN = Message("reason.not_a_federal_pattern", "the draw pattern is none of the federal test method's")
NOT_A_HEAT_PUMP = Message("reason.not_a_heat_pump", "it applies only to heat pumps")
NOT_A_LOAD_PROFILE = Message("reason.not_a_load_profile", "the draw profile is none of the regulation's load profiles")
NOT_A_SINGLE_CYCLE = Message(
    "reason.not_a_single_cycle", "the test is not a single charge followed by a single discharge"
)
NO_AMBIENT = Message("reason.no_ambient", "the ambient temperature was not logged")
NO_ELECTRICAL_ENERGY_CONSUMED = Message("reason.no_electrical_energy_consumed", "no electrical energy is consumed")
NO_ENTROPY_BALANCE = Message(
    "reason.no_entropy_balance", "the entropy balance requires inlet and outlet temperatures and flow rates"
)
NO_EXERGY_BALANCE = Message(
    "reason.no_exergy_balance", "the exergy balance requires inlet and outlet temperatures and flow rates"
)
NO_FEDERAL_MINIMUM = Message(
    "reason.no_federal_minimum", "tesstd knows no federal minimum for this product class and volume"
)
NO_FINAL_DRAW = Message("reason.no_final_draw", "no draw is running or imposed at the end of the hour")
NO_FIRST_DRAW_CLUSTER = Message(
    "reason.no_first_draw_cluster", "the test or the draw pattern has no first draw cluster"
)
NO_FIRST_HOUR_RATING = Message("reason.no_first_hour_rating", "no first-hour rating is known")
NO_FLOW_RATE = Message("reason.no_flow_rate", "the evaluated data include no flow rate")
NO_FLOW_RATE_OR_POWER = Message("reason.no_flow_rate_or_power", "the evaluated data include no flow rate or power")
NO_FLOW_THROUGH_STORE = Message("reason.no_flow_through_store", "the evaluated data include no flow through the store")
NO_HEAT_EXCHANGED = Message("reason.no_heat_exchanged", "no heat enters or leaves the store")
NO_HEAT_EXCHANGER = Message("reason.no_heat_exchanger", "the store is not declared to have a heat exchanger")
NO_HEAT_LOSS_RATE = Message(
    "reason.no_heat_loss_rate", "the heat-loss rate is neither declared nor available from a valid heat-loss test"
)
NO_HEAT_PER_INTERVAL = Message(
    "reason.no_heat_per_interval", "the heat carried by the flows is not known for each logging interval"
)
NO_LAYER_TEMPERATURES = Message("reason.no_layer_temperatures", "the evaluated data include no layer temperatures")
NO_LOAD_PROFILE_DECLARED = Message("reason.no_load_profile_declared", "no load profile is declared")
NO_MEASURABLE_MIXING = Message(
    "reason.no_measurable_mixing", "the temperature differences are too small to cause measurable mixing"
)
NO_METERED_HEAT = Message("reason.no_metered_heat", "no metered heat enters or leaves the store")
NO_MIXED_REFERENCE = Message("reason.no_mixed_reference", "no fully mixed reference is defined for a latent-heat store")
NO_SENSOR_HEIGHTS = Message("reason.no_sensor_heights", "the heights of the layer sensors are not declared")
NO_SETTLED_INLET_READING = Message(
    "reason.no_settled_inlet_reading", "no draw has an inlet reading after its first seconds"
)
NO_STORE_HEIGHT = Message("reason.no_store_height", "the height of the store is not declared")
NO_STORE_TEMPERATURE = Message(
    "reason.no_store_temperature", "neither layer sensors nor a flow give the store temperature"
)
NO_SUCH_DRAW = Message("reason.no_such_draw", "the draw profile has no such draw")
NO_USEFUL_HEAT_DRAWN = Message("reason.no_useful_heat_drawn", "no useful heat is drawn")
NO_WARM_STANDBY = Message(
    "reason.no_warm_standby", "there is no standby period with the store above ambient temperature"
)
NO_WATER_DRAWN = Message("reason.no_water_drawn", "no water is drawn")
OPEN_GAP = Message("reason.open_gap", "a channel has a gap in its readings that cannot be interpolated")
OUTLET_NOT_BELOW_INLET = Message(
    "reason.outlet_not_below_inlet", "the outlet temperature is not below the inlet temperature"
)
OUTLET_NOT_BETWEEN_INLET_AND_STORE = Message(
    "reason.outlet_not_between_inlet_and_store",
    "the outlet temperature is not between the inlet and mean store temperatures",
)
PHASES_OUT_OF_ORDER = Message("reason.phases_out_of_order", "the phases overlap or are in the wrong order")
PROFILE_OF_ENERGIES = Message("reason.profile_of_energies", "the draw profile prescribes energies and not volumes")
PROFILE_OF_VOLUMES = Message("reason.profile_of_volumes", "the draw profile prescribes volumes and not energies")
RECOVERY_EFFICIENCY_NOT_POSITIVE = Message(
    "reason.recovery_efficiency_not_positive", "the recovery efficiency is not positive"
)
REFERENCE_ENERGY_NOT_POSITIVE = Message("reason.reference_energy_not_positive", "the reference energy is not positive")
REFERENCE_QUANTITY_NOT_POSITIVE = Message(
    "reason.reference_quantity_not_positive", "the reference quantity is not positive"
)
STANDBY_TOO_SHORT = Message("reason.standby_too_short", "no standby period is long enough for this check")
STANDING_LOSS_NOT_POSITIVE = Message("reason.standing_loss_not_positive", "the standing loss is not positive")
STORE_ALMOST_FULL_OR_EMPTY = Message(
    "reason.store_almost_full_or_empty", "the store is almost fully charged or fully discharged"
)
STORE_HEATED_ELECTRICALLY = Message("reason.store_heated_electrically", "the store is heated electrically")
STORE_NOT_ABOVE_AMBIENT = Message("reason.store_not_above_ambient", "the store is not above ambient temperature")
STORE_NOT_ABOVE_COLD_WATER = Message(
    "reason.store_not_above_cold_water", "the store temperature is not above the cold-water temperature"
)
TEST_TOO_SHORT = Message("reason.test_too_short", "the test is too short for this check")
TOO_FEW_HEAT_LOSS_TESTS = Message(
    "reason.too_few_heat_loss_tests", "fewer than two tests of this unit yield a heat-loss rate"
)
TOO_FEW_READINGS_FOR_DRIFT = Message(
    "reason.too_few_readings_for_drift", "there are too few readings to determine the temperature drift"
)
UNDEFINED_CASE = Message("reason.undefined_case", "this case is not defined for the period")


def no_channel(name: str) -> Message:
    return Message(
        "reason.no_channel", "the evaluated data include no {channel} channel", channel=channel(name).spaced_term
    )


def beyond_ecodesign(largest: str) -> Message:
    return Message(
        "reason.beyond_ecodesign", "the ecodesign limit applies only to tanks of up to {volume}", volume=Figure(largest)
    )
