"""What a column's readings say of it, where its heading leaves a doubt."""

import numpy as np

from tesstd.logs.log import Column, Log
from tesstd.measures.consistency import signals
from tesstd.physics.fluids import Array
from tesstd.recording.counters import only_rises
from tesstd.units import CELSIUS_ZERO, find_unit

_MOST_ROWS = 2000
_ROOM_DEGC, _ROOM_RANGE_K = (5.0, 38.0), 6.0
_WATER_DEGC, _BOILING_DEGC = (-50.0, 150.0), 100.0
# No layer of a store is so much hotter than all the others ever get, or stays so far below all of them.
_APART_K = 15.0
# A sensor has noise of its own, so it differs from the mean of the others by at least this share of theirs.
_OWN_NOISE = 0.5
_FEWEST_LAYERS = 3
_WARMING = 0.3


class Behaviour:
    """The columns of one log, at a few thousand common times. Temperatures are in °C."""

    def __init__(self, log: Log, usual_unit: str | None) -> None:
        self._log, self._usual_unit = log, usual_unit
        self._time = log.time[:: len(log.time) // _MOST_ROWS + 1]

    def _course(self, column: Column) -> Array:
        known = ~np.isnan(column.values)
        time = self._log.time if column.rows is None else self._log.time[column.rows]
        return np.interp(self._time, time[known], column.values[known])

    def _celsius(self, column: Column) -> Array | None:
        unit = find_unit(column.unit or self._usual_unit or "", "temperature")
        return unit.to_si(self._course(column)) - CELSIUS_ZERO if unit else None

    def reads_like_a_room(self, column: Column) -> bool:
        course = self._celsius(column)
        if course is None:
            return False
        low, usual, high = np.quantile(course, [0.02, 0.5, 0.98])
        return bool(_ROOM_DEGC[0] <= usual <= _ROOM_DEGC[1] and high - low <= _ROOM_RANGE_K)

    def room_among(self, sensors: list[Column]) -> Column | None:
        """Return the one sensor that reads like a room, if all the others are far warmer at some time."""
        rooms = [column for column in sensors if self.reads_like_a_room(column)]
        if len(rooms) != 1 or len(sensors) < _FEWEST_LAYERS:
            return None
        peaks = {
            id(column): float(np.max(course)) for column in sensors if (course := self._celsius(column)) is not None
        }
        own = peaks.pop(id(rooms[0]))
        return rooms[0] if peaks and min(peaks.values()) > own + _APART_K else None

    def in_the_water(self, sensors: list[Column]) -> list[Column]:
        """Return the sensors without those that read what water cannot, as in a flue."""
        courses = [self._celsius(column) for column in sensors]
        peaks = [float(np.quantile(course, 0.98)) for course in courses if course is not None]
        hottest = max(_BOILING_DEGC, float(np.median(peaks)) + _APART_K) if peaks else _BOILING_DEGC
        return [
            column
            for column, course in zip(sensors, courses, strict=True)
            if course is None
            or (np.median(course) >= _WATER_DEGC[0] and np.quantile(course, 0.98) <= min(hottest, _WATER_DEGC[1]))
        ]

    def without_their_mean(self, sensors: list[Column]) -> list[Column]:
        if len(sensors) < _FEWEST_LAYERS:
            return sensors
        courses = np.array([self._course(column) for column in sensors])
        of_others = (courses.sum(axis=0) - courses) / (len(sensors) - 1)
        distances = np.sqrt(np.mean((courses - of_others) ** 2, axis=1))
        nearest, next_nearest = np.argsort(distances)[:2]
        noise = float(np.median([signals.noise(course) for course in courses]))
        is_mean = distances[nearest] < _OWN_NOISE * min(noise, distances[next_nearest])
        return [column for place, column in enumerate(sensors) if not (is_mean and place == nearest)]

    def warms_the_store(self, flow: Column, layers: list[Column]) -> bool:
        """Return whether the layers warm while this flows, as they do while gas is burnt, and not during a draw."""
        if not layers or len(self._time) < _FEWEST_LAYERS:
            return False
        course, warming = self._course(flow), np.diff(np.mean([self._course(each) for each in layers], axis=0))
        rate = np.diff(course) if only_rises(course) else (course[1:] + course[:-1]) / 2
        return bool(rate.std() and warming.std() and np.corrcoef(rate, warming)[0, 1] > _WARMING)
