"""A genetics programme: carcasses and smolts, a stock baseline, a fishery and tagged adults."""

from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.genetics.spawning import write_spawning_study
from fishway.simulate.genetics.stocks import write_stock_study


def simulate(basin: SimulatedBasin) -> None:
    write_spawning_study(basin)
    write_stock_study(basin)
