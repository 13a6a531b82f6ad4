v 20220529 2
T 0 9100 9 20 1 0 0 2 1
lcd675: the ufpb board
T 0 8600 9 11 1 0 0 2 3
Three wires and one 74HC164. After the teaching board
of the Federal University of Paraíba
(Gutierrez and Amorim, 2016).
B 0 5700 3900 2000 15 10 0 0 -1 -1 0 -1 -1 -1 -1 -1
T 150 7580 9 12 1 0 0 2 1
Decoupling
C 500 6800 1 0 0 plus-5v.sym
C 500 6400 1 0 0 electrolytic.sym
{
T 730 6640 8 11 1 1 0 0 1
refdes=C1
T 730 6440 5 11 1 1 0 0 1
value=10 µF
T 500 6400 5 10 0 0 0 0 1
device=Capacitor, electrolytic, 10 V or more, 5 mm wide
}
C 500 6400 1 0 0 ground.sym
C 1650 6800 1 0 0 plus-5v.sym
C 1650 6400 1 0 0 capacitor.sym
{
T 1880 6640 8 11 1 1 0 0 1
refdes=C2
T 1880 6440 5 11 1 1 0 0 1
value=100 nF
T 1650 6400 5 10 0 0 0 0 1
device=Capacitor, ceramic, legs 5 mm apart
}
C 1650 6400 1 0 0 ground.sym
C 2800 6800 1 0 0 plus-5v.sym
C 2800 6400 1 0 0 capacitor.sym
{
T 3030 6640 8 11 1 1 0 0 1
refdes=C3
T 3030 6440 5 11 1 1 0 0 1
value=100 nF
T 2800 6400 5 10 0 0 0 0 1
device=Capacitor, ceramic, legs 5 mm apart
}
C 2800 6400 1 0 0 ground.sym
T 150 6000 9 10 1 0 0 2 1
100 nF beside each chip's supply pins
C 5800 7400 1 0 0 display.sym
{
T 8200 8630 8 11 1 1 0 7 1
refdes=DS1
T 8300 8630 5 11 1 1 0 1 1
value=HD44780, 16x4
T 5800 7400 5 10 0 0 0 0 1
device=Character display, 5 V, with a 16-pin header and its socket
}
C 6100 7400 1 0 0 ground.sym
C 7300 7400 1 0 0 ground.sym
N 7900 7400 7900 7300 4
C 7900 7300 1 0 0 open.sym
N 8200 7400 8200 7300 4
C 8200 7300 1 0 0 open.sym
N 8500 7400 8500 7300 4
C 8500 7300 1 0 0 open.sym
N 8800 7400 8800 7300 4
C 8800 7300 1 0 0 open.sym
N 6400 7400 6400 6800 4
N 6400 6800 5300 6800 4
C 5300 6800 1 0 0 plus-5v.sym
C 5300 6000 1 0 0 trimmer.sym
{
T 5130 6440 8 11 1 1 0 6 1
refdes=RV1
T 5130 6240 5 11 1 1 0 6 1
value=10 kΩ
T 5300 6000 5 10 0 0 0 0 1
device=Trimmer, linear, 3386P, 3362P or RM-065
}
C 5300 6000 1 0 0 ground.sym
T 5130 6170 9 10 1 0 0 8 1
contrast
N 5700 6400 6700 6400 4
N 6700 6400 6700 7400 4
N 10300 7400 10300 6300 4
N 10300 6300 10800 6300 4
C 10800 6300 1 0 0 plus-5v.sym
N 10600 7400 10600 7100 4
N 10600 7100 11500 7100 4
N 11500 7100 11500 6600 4
C 11500 5800 1 0 0 resistor.sym
{
T 11670 6240 8 11 1 1 0 0 1
refdes=R2
T 11670 6040 5 11 1 1 0 0 1
value=47 Ω
T 11500 5800 5 10 0 0 0 0 1
device=Resistor, 5%, 1/4 W
}
T 11330 6050 9 10 1 0 0 8 2
17 mA for a
4.1 V light
C 600 1500 1 0 0 pic12f675.sym
{
T 900 4300 8 11 1 1 0 0 1
refdes=U1
T 2100 4300 5 11 1 1 0 0 1
value=PIC12F675
T 600 1500 5 10 0 0 0 0 1
device=Microcontroller, DIP-8, in a socket
}
C 1800 4500 1 0 0 plus-5v.sym
C 1800 1500 1 0 0 ground.sym
N 600 3600 400 3600 4
{
T 350 3600 4 10 1 1 0 7 1
netname=GP2
}
N 600 3000 400 3000 4
{
T 350 3000 4 10 1 1 0 7 1
netname=GP1
}
N 600 2400 400 2400 4
{
T 350 2400 4 10 1 1 0 7 1
netname=GP3
}
B 0 -3300 2500 3500 15 10 0 0 -1 -1 0 -1 -1 -1 -1 -1
T 150 80 9 12 1 0 0 2 1
Connector
C 300 -1800 1 0 0 connector.sym
{
T 300 -400 8 11 1 1 0 0 1
refdes=J1
T 600 -400 5 11 1 1 0 0 1
value=link
T 300 -1800 5 10 0 0 0 0 1
device=Header, 4 pins
}
N 1300 -700 1600 -700 4
{
T 1650 -700 4 10 1 1 0 1 1
netname=+5V
}
N 1300 -1000 1600 -1000 4
{
T 1650 -1000 4 10 1 1 0 1 1
netname=GND
}
N 1300 -1300 1600 -1300 4
{
T 1650 -1300 4 10 1 1 0 1 1
netname=GP1
}
N 1300 -1600 1600 -1600 4
{
T 1650 -1600 4 10 1 1 0 1 1
netname=LINK
}
N 700 -2300 800 -2300 4
{
T 650 -2300 4 10 1 1 0 7 1
netname=LINK
}
C 1600 -2300 1 90 0 resistor.sym
{
T 1040 -2140 8 11 1 1 0 6 1
refdes=R6
T 1140 -2140 5 11 1 1 0 0 1
value=220 Ω
T 1600 -2300 5 10 0 0 0 0 1
device=Resistor, 5%, 1/4 W
}
N 1600 -2300 1700 -2300 4
{
T 1750 -2300 4 10 1 1 0 1 1
netname=GP2
}
T 150 -2550 9 10 1 0 0 2 3
GP2: RX, SCL, SCK, DCP
or the meter's input
GP1: SDA or MOSI
B 2500 -3300 3600 3500 15 10 0 0 -1 -1 0 -1 -1 -1 -1 -1
T 2650 80 9 12 1 0 0 2 1
Pull-ups
C 2900 -800 1 0 0 plus-5v.sym
C 2900 -1600 1 0 0 resistor.sym
{
T 3070 -1160 8 11 1 1 0 0 1
refdes=R4
T 3070 -1360 5 11 1 1 0 0 1
value=4.7 kΩ
T 2900 -1600 5 10 0 0 0 0 1
device=Resistor, 5%, 1/4 W
}
C 2900 -2200 1 0 0 jumper-2.sym
{
T 3100 -1860 8 11 1 1 0 0 1
refdes=JP2
T 3100 -2060 5 11 1 1 0 0 1
value=GP2 up
T 2900 -2200 5 10 0 0 0 0 1
device=Header, 2 pins, with a jumper
}
N 2900 -2200 2900 -2400 4
N 2900 -2400 3200 -2400 4
{
T 3250 -2400 4 10 1 1 0 1 1
netname=LINK
}
T 2650 -2700 9 10 1 0 0 2 2
Fit for UART,
I²C and DCP
C 4600 -800 1 0 0 plus-5v.sym
C 4600 -1600 1 0 0 resistor.sym
{
T 4770 -1160 8 11 1 1 0 0 1
refdes=R5
T 4770 -1360 5 11 1 1 0 0 1
value=4.7 kΩ
T 4600 -1600 5 10 0 0 0 0 1
device=Resistor, 5%, 1/4 W
}
C 4600 -2200 1 0 0 jumper-2.sym
{
T 4800 -1860 8 11 1 1 0 0 1
refdes=JP3
T 4800 -2060 5 11 1 1 0 0 1
value=GP1 up
T 4600 -2200 5 10 0 0 0 0 1
device=Header, 2 pins, with a jumper
}
N 4600 -2200 4600 -2400 4
N 4600 -2400 4900 -2400 4
{
T 4950 -2400 4 10 1 1 0 1 1
netname=GP1
}
T 4350 -2700 9 10 1 0 0 2 1
Fit for I²C
B 10000 -3300 2300 3500 15 10 0 0 -1 -1 0 -1 -1 -1 -1 -1
T 10150 80 9 12 1 0 0 2 1
Programmer
C 10300 -2400 1 0 0 icsp.sym
{
T 10300 -700 8 11 1 1 0 0 1
refdes=J2
T 10600 -700 5 11 1 1 0 0 1
value=ICSP
T 10300 -2400 5 10 0 0 0 0 1
device=Header, 5 pins
}
N 11300 -1000 11600 -1000 4
{
T 11650 -1000 4 10 1 1 0 1 1
netname=GP3
}
N 11300 -1300 11600 -1300 4
{
T 11650 -1300 4 10 1 1 0 1 1
netname=+5V
}
N 11300 -1600 11600 -1600 4
{
T 11650 -1600 4 10 1 1 0 1 1
netname=GND
}
N 11300 -1900 11600 -1900 4
{
T 11650 -1900 4 10 1 1 0 1 1
netname=GP0
}
N 11300 -2200 11600 -2200 4
{
T 11650 -2200 4 10 1 1 0 1 1
netname=GP1
}
T 10150 -2550 9 10 1 0 0 2 3
In a PICkit's order.
Unplug J1 and every
jumper first
C 6600 -700 1 0 0 plus-5v.sym
C 6600 -1300 1 0 0 diode.sym
{
T 6800 -960 8 11 1 1 0 0 1
refdes=D1
T 6800 -1160 5 11 1 1 0 0 1
value=1N4148
T 6600 -1300 5 10 0 0 0 0 1
device=Diode
}
C 6600 -2100 1 0 0 resistor.sym
{
T 6770 -1660 8 11 1 1 0 0 1
refdes=R1
T 6770 -1860 5 11 1 1 0 0 1
value=10 kΩ
T 6600 -2100 5 10 0 0 0 0 1
device=Resistor, 5%, 1/4 W
}
N 6600 -2100 6600 -2200 4
N 6600 -2200 6600 -2300 4
N 6600 -2200 6900 -2200 4
{
T 6950 -2200 4 10 1 1 0 1 1
netname=GP3
}
C 6600 -2900 1 0 0 ground.sym
C 4300 700 1 0 0 74hc164.sym
{
T 4600 4200 8 11 1 1 0 0 1
refdes=U2
T 5650 4200 5 11 1 1 0 0 1
value=74HC164
T 4300 700 5 10 0 0 0 0 1
device=Shift register, DIP-14
}
C 5300 4400 1 0 0 plus-5v.sym
C 5300 700 1 0 0 ground.sym
N 3000 3000 4000 3000 4
{
T 3200 3040 4 10 1 1 0 0 1
netname=GP4
}
N 4000 3000 4300 3000 4
N 4000 3000 4000 2700 4
N 4000 2700 4300 2700 4
N 3000 2400 4300 2400 4
{
T 3200 2440 4 10 1 1 0 0 1
netname=GP0
}
N 4300 1400 3800 1400 4
C 3800 1400 1 0 0 plus-5v.sym
N 3000 3600 3800 3600 4
{
T 3200 3640 4 10 1 1 0 0 1
netname=GP5
}
N 3800 3600 3800 5200 4
N 3800 5200 7600 5200 4
N 7600 5200 7600 7400 4
N 6300 3600 7000 3600 4
{
T 6500 3640 4 10 1 1 0 0 1
netname=RS
}
N 7000 3600 7000 7400 4
N 6300 3300 9100 3300 4
{
T 6500 3340 4 10 1 1 0 0 1
netname=DB4
}
N 9100 3300 9100 7400 4
N 6300 3000 9400 3000 4
{
T 6500 3040 4 10 1 1 0 0 1
netname=DB5
}
N 9400 3000 9400 7400 4
N 6300 2700 9700 2700 4
{
T 6500 2740 4 10 1 1 0 0 1
netname=DB6
}
N 9700 2700 9700 7400 4
N 6300 2400 10000 2400 4
{
T 6500 2440 4 10 1 1 0 0 1
netname=DB7
}
N 10000 2400 10000 7400 4
N 6300 2000 9000 2000 4
{
T 6500 2040 4 10 1 1 0 0 1
netname=LIGHT
}
N 9000 2000 9000 1600 4
N 9000 1600 9700 1600 4
C 6300 1700 1 0 0 open.sym
C 6300 1400 1 0 0 open.sym
N 11500 5800 11500 2100 4
C 10900 1100 1 0 0 npn.sym
{
T 11740 1640 8 11 1 1 0 0 1
refdes=Q1
T 11740 1440 5 11 1 1 0 0 1
value=BC547
T 10900 1100 5 10 0 0 0 0 1
device=NPN transistor, TO-92
}
C 11500 1100 1 0 0 ground.sym
C 10500 1600 1 90 0 resistor.sym
{
T 10040 1760 8 11 1 1 0 6 1
refdes=R3
T 10140 1760 5 11 1 1 0 0 1
value=1 kΩ
T 10500 1600 5 10 0 0 0 0 1
device=Resistor, 5%, 1/4 W
}
N 10500 1600 10900 1600 4
B 6100 -3300 1800 3500 15 10 0 0 -1 -1 0 -1 -1 -1 -1 -1
T 6250 80 9 12 1 0 0 2 1
Reset
C 6600 -2900 1 0 0 button.sym
{
T 6800 -2580 8 11 1 1 0 0 1
refdes=SW1
T 6800 -2780 5 11 1 1 0 0 1
value=reset
T 6600 -2900 5 10 0 0 0 0 1
device=Push button, 6 by 6 mm, normally open
}
B 7900 -3300 2100 3500 15 10 0 0 -1 -1 0 -1 -1 -1 -1 -1
T 8050 80 9 12 1 0 0 2 1
Stored settings
N 8400 -1200 8400 -900 4
N 8400 -900 8700 -900 4
{
T 8750 -900 4 10 1 1 0 1 1
netname=GP1
}
C 8400 -1800 1 0 0 jumper-2.sym
{
T 8600 -1460 8 11 1 1 0 0 1
refdes=JP1
T 8600 -1660 5 11 1 1 0 0 1
value=defaults
T 8400 -1800 5 10 0 0 0 0 1
device=Header, 2 pins, with a jumper
}
C 8400 -1800 1 0 0 ground.sym
T 8050 -2350 9 10 1 0 0 2 3
UART only: fit before
power-up to ignore
the stored settings
