"""The energy, exergy and entropy that a store holds for given layer temperatures."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tesstd.physics.exergy import latent_contents, sensible_exergy
from tesstd.physics.fluids import Array, water
from tesstd.physics.layers import linear_profile_points
from tesstd.record import Record

# Dincer and Rosen, Table 6.12.
ICE_SPECIFIC_HEAT = 2100.0


@dataclass(frozen=True)
class State:
    temperatures: Array
    melted_fraction: float = 0.0


@dataclass(frozen=True, eq=False)
class Contents:
    """With no `mass`, each layer keeps its volume and has its own density."""

    record: Record
    shares: Array
    mass: float | None

    @cached_property
    def _points(self) -> tuple[Array, Array]:
        if self.record.store.profile == "stepped":
            return self.shares, np.eye(len(self.shares))
        return linear_profile_points(np.array([layer.relative_height for layer in self.record.layers], dtype=float))

    def parts(self, state: State) -> tuple[Array, Array, Array, Array]:
        """For each point: its temperature, that of its liquid, its water's mass and its solids' heat capacity."""
        shares, matrix = self._points
        store, temperatures = self.record.store, matrix @ state.temperatures
        # In a latent store, water below its freezing point is ice.
        liquid = np.maximum(temperatures, water().lowest) if store.latent_heat else temperatures
        masses = shares * (self.mass or store.volume * water().density(liquid))
        return temperatures, liquid, masses, shares * store.solid_heat_capacity

    def _latent(self, state: State, dead_state: float) -> tuple[float, float]:
        store = self.record.store
        return latent_contents(
            state.melted_fraction,
            latent_heat=store.latent_heat,
            melting_point=store.melting_point,
            dead_state=dead_state,
        )

    def energy(self, state: State, reference: float) -> float:
        """Above a store that is all at `reference`."""
        temperatures, liquid, masses, solids = self.parts(state)
        per_kg = water().heat_above(liquid, dead_state=reference) + ICE_SPECIFIC_HEAT * (temperatures - liquid)
        return float(masses @ per_kg + solids @ (temperatures - reference)) + self._latent(state, reference)[0]

    def exergy(self, state: State, dead_state: float) -> float:
        temperatures, liquid, masses, solids = self.parts(state)
        sensible = sensible_exergy(temperatures, dead_state=dead_state)
        per_kg = water().exergy(liquid, dead_state=dead_state)
        if self.record.store.latent_heat:
            per_kg = per_kg + ICE_SPECIFIC_HEAT * (sensible - sensible_exergy(liquid, dead_state=dead_state))
        return float(masses @ per_kg + solids @ sensible) + self._latent(state, dead_state)[1]
