/** Configurations of made-up machines, in each controller's format. */

export const GRBL_DUMP = `Grbl 1.1h ['$' for help]
>>> $$
$0=10
$1=25
$11=0.020 (junction deviation, mm)
$12 = 0.004    (Arc tolerance, millimeters)
$13=1
$100=800.000
$101=800.000
$102=400.000
$110=6000.000
$111=4800.000
$112=1200.000
; $120=9
$120=500.000
$121=400.000
$122=100.000
ok
`;

export const KLIPPER_CFG = `# A bed slinger
[include macros.cfg]

[stepper_x]
rotation_distance: 40

[printer]
kinematics: cartesian
max_velocity: 250  # mm/s
#max_accel: 9000
max_accel = 2000 ; after tuning
max_z_velocity: 12
square_corner_velocity: 8.0

[gcode_arcs]
resolution: 0.2

[extruder]
max_velocity: 1

[gcode_macro PARK]
gcode:
  G1 X10 Y10 F3000
`;

export const LINUXCNC_INI = `# A knee mill in inches
[EMC]
MACHINE = Knee mill

[DISPLAY]
MAX_FEED_OVERRIDE = 1.2
MAX_LINEAR_VELOCITY = 99

[RS274NGC]
RS274NGC_STARTUP_CODE = G20 G40 G90 G64 P0.002

[EMCMOT]
SERVO_PERIOD = 500000

[TRAJ]
COORDINATES = X Y Y Z A
LINEAR_UNITS = inch
ANGULAR_UNITS = degree
MAX_LINEAR_VELOCITY = 5

[AXIS_X]
MAX_VELOCITY = 4.0
MAX_ACCELERATION = 20
MAX_JERK = 0

[AXIS_Y]
; MAX_VELOCITY = 9
MAX_VELOCITY = 3
MAX_ACCELERATION = 15
MAX_JERK = 1e3

[JOINT_3]
MAX_VELOCITY = 1
MAX_ACCELERATION = 10

[AXIS_A]
MAX_VELOCITY = 90
MAX_ACCELERATION = 360
`;
