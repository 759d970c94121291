"""What the concrete law knows: its constants, and the state of each point."""

from typing import Any, NamedTuple

import numpy as np

HOOP = 2

# Fields of three hold the first crack, the second and the hoop crack.
STATE = np.dtype(
    [
        ("reach", "f8", 3),  # the largest opening so far
        ("secant", "f8", 3),  # stiffness of the crack below its reach
        ("spent", "f8", 3),  # energy that it has dissipated
        ("band", "f8", 3),
        ("plastic", "f8", 3),  # rr, zz and shear
        ("crushed", "f8"),
        ("factor", "f8"),  # on the crack's stress, for the rate of straining
        ("fc", "f8"),
        ("play", "f8"),  # Law.play, less what the clamping takes
        ("fixed", "f8"),  # 1 once the frame no longer turns with the strain
        ("retained", "f8"),  # share of the shear stiffness in a fixed frame
        ("start", "f8", 3),  # openings of the last accepted iterate
        ("opening", "f8", 3),
        ("slope", "f8", 3),  # of each crack's resistance
        ("cos", "f8"),  # of the first crack's normal
        ("sin", "f8"),
        ("row", "i2", 3),  # of the table, where the last search ended
        ("major", "i2"),  # the crack in the direction of the larger strain
        ("gap_rate", "f8"),
        ("flow", "f8"),
        ("dilation", "f8"),  # inelastic change of area in the section, kept as a first guess
        ("shear", "f8"),  # tangent shear modulus in the frame
        ("held", "f8"),  # 1 near a crack line, where no smeared crack may grow
        ("embedded", "f8"),  # 1 if the first crack is part of a line; the frame is then that of its band
        ("normal", "f8", 2),  # of that crack, in the frame
        ("area", "f8"),  # of that crack, over the area of its band
        ("parting", "f8", 2),  # the direction in which its faces move apart, in the frame
        ("turning", "f8"),  # its stiffness against a change of that direction
    ]
)

Point = Any  # one record of STATE


class Law(NamedTuple):
    first: float  # Lame's constants
    shear: float
    ft: float  # stress at first cracking
    fc: float
    friction: float  # k: strength gained for each unit of confining stress
    play: float  # how far a wide crack can slide, as a share of its opening
    play_width: float  # the width at which half of that play is there
    clamp: float  # a crack that forms beside a strut under this stress never slides
    localises: float  # crack strain at which fine cracking ends
    widest: float  # band
    roughness: float  # an embedded crack opens by at least this for each unit that it slides
