v 20220529 2
T 0 9100 9 20 1 0 0 2 1
lcd675: the lplex board
T 0 8600 9 11 1 0 0 2 2
Three wires and no other IC.
After Claudio Lários' L_PLEX wiring.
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
device=Capacitor, electrolytic, 10 V or more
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
device=Capacitor, ceramic
}
C 1650 6400 1 0 0 ground.sym
T 150 6000 9 10 1 0 0 2 1
100 nF beside each chip's supply pins
C 5800 7400 1 0 0 display.sym
{
T 8200 8630 8 11 1 1 0 7 1
refdes=DS1
T 8300 8630 5 11 1 1 0 1 1
value=HD44780, 16x4
T 5800 7400 5 10 0 0 0 0 1
device=Character display, 5 V, with a 16-pin header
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
device=Trimmer, linear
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
refdes=R9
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
N 3000 3600 3700 3600 4
{
T 3100 3640 4 10 1 1 0 0 1
netname=GP5
}
N 3700 3600 3700 4100 4
N 3700 4100 4200 4100 4
N 4200 4100 7600 4100 4
N 7600 4100 7600 7400 4
N 4200 4100 4200 5000 4
N 4200 5000 4400 5000 4
C 5200 5000 1 90 0 resistor.sym
{
T 4740 5160 8 11 1 1 0 6 1
refdes=R6
T 4840 5160 5 11 1 1 0 0 1
value=1 kΩ
T 5200 5000 5 10 0 0 0 0 1
device=Resistor, 5%, 1/4 W
}
N 5200 5000 5600 5000 4
N 5600 5000 7000 5000 4
{
T 6300 5040 4 10 1 1 0 0 1
netname=RS
}
N 7000 5000 7000 7400 4
C 5600 4500 1 0 0 capacitor.sym
{
T 5830 4740 8 11 1 1 0 0 1
refdes=C3
T 5830 4540 5 11 1 1 0 0 1
value=22 nF
T 5600 4500 5 10 0 0 0 0 1
device=Capacitor, film or C0G, 10%
}
N 5600 5000 5600 4900 4
C 5600 4500 1 0 0 ground.sym
N 3000 3000 3700 3000 4
{
T 3100 3040 4 10 1 1 0 0 1
netname=GP4
}
N 3700 3000 3700 2500 4
N 3700 2500 4200 2500 4
N 4200 2500 9700 2500 4
N 9700 2500 9700 7400 4
N 4200 2500 4200 3400 4
N 4200 3400 4400 3400 4
C 5200 3400 1 90 0 resistor.sym
{
T 4740 3560 8 11 1 1 0 6 1
refdes=R7
T 4840 3560 5 11 1 1 0 0 1
value=1 kΩ
T 5200 3400 5 10 0 0 0 0 1
device=Resistor, 5%, 1/4 W
}
N 5200 3400 5600 3400 4
N 5600 3400 9100 3400 4
{
T 6300 3440 4 10 1 1 0 0 1
netname=DB4
}
N 9100 3400 9100 7400 4
C 5600 2900 1 0 0 capacitor.sym
{
T 5830 3140 8 11 1 1 0 0 1
refdes=C4
T 5830 2940 5 11 1 1 0 0 1
value=22 nF
T 5600 2900 5 10 0 0 0 0 1
device=Capacitor, film or C0G, 10%
}
N 5600 3400 5600 3300 4
C 5600 2900 1 0 0 ground.sym
N 3000 2400 3500 2400 4
{
T 3100 2440 4 10 1 1 0 0 1
netname=GP0
}
N 3500 2400 3500 900 4
N 3500 900 4200 900 4
N 4200 900 10000 900 4
N 10000 900 10000 7400 4
N 4200 900 4200 1800 4
N 4200 1800 4400 1800 4
C 5200 1800 1 90 0 resistor.sym
{
T 4740 1960 8 11 1 1 0 6 1
refdes=R8
T 4840 1960 5 11 1 1 0 0 1
value=1 kΩ
T 5200 1800 5 10 0 0 0 0 1
device=Resistor, 5%, 1/4 W
}
N 5200 1800 5600 1800 4
N 5600 1800 9400 1800 4
{
T 6300 1840 4 10 1 1 0 0 1
netname=DB5
}
N 9400 1800 9400 7400 4
C 5600 1300 1 0 0 capacitor.sym
{
T 5830 1540 8 11 1 1 0 0 1
refdes=C5
T 5830 1340 5 11 1 1 0 0 1
value=22 nF
T 5600 1300 5 10 0 0 0 0 1
device=Capacitor, film or C0G, 10%
}
N 5600 1800 5600 1700 4
C 5600 1300 1 0 0 ground.sym
T 0 900 9 10 1 0 0 2 2
Keep the three wires under 10 cm,
with no resistor in series.
N 11500 5800 11500 5400 4
C 10900 4400 1 0 0 npn.sym
{
T 11740 4940 8 11 1 1 0 0 1
refdes=Q1
T 11740 4740 5 11 1 1 0 0 1
value=BC547
T 10900 4400 5 10 0 0 0 0 1
device=NPN transistor, TO-92
}
C 11500 4400 1 0 0 ground.sym
N 10900 4900 10500 4900 4
N 10500 4900 10500 4200 4
C 10500 3400 1 0 0 resistor.sym
{
T 10670 3840 8 11 1 1 0 0 1
refdes=R3
T 10670 3640 5 11 1 1 0 0 1
value=1 kΩ
T 10500 3400 5 10 0 0 0 0 1
device=Resistor, 5%, 1/4 W
}
N 10500 3400 10500 3000 4
N 10500 3000 11200 3000 4
N 11200 3000 11200 1800 4
N 11200 1800 10900 1800 4
C 10600 1300 1 0 0 jumper-3.sym
{
T 11300 1740 8 11 1 1 0 0 1
refdes=JP4
T 11300 1540 5 11 1 1 0 0 1
value=light
T 10600 1300 5 10 0 0 0 0 1
device=Header, 3 pins, with a jumper
}
C 10600 2300 1 0 0 plus-5v.sym
N 10600 1300 10600 1000 4
N 10600 1000 10900 1000 4
{
T 10950 1000 4 10 1 1 0 1 1
netname=GP1
}
T 12200 600 9 10 1 0 0 8 1
JP4 on 1-2: GP1 switches the light. On 2-3: always lit, for I²C and SPI.
B 6100 -3300 3900 3500 15 10 0 0 -1 -1 0 -1 -1 -1 -1 -1
T 6250 80 9 12 1 0 0 2 1
Stored settings
C 6600 -2900 1 0 0 jumper-2.sym
{
T 6800 -2560 8 11 1 1 0 0 1
refdes=JP1
T 6800 -2760 5 11 1 1 0 0 1
value=defaults
T 6600 -2900 5 10 0 0 0 0 1
device=Header, 2 pins, with a jumper
}
T 7900 -2200 9 10 1 0 0 2 3
UART only: fit before
power-up to ignore
the stored settings
T 7900 -700 9 10 1 0 0 2 3
GP3 is an input here.
The chip resets itself
at power-up.
