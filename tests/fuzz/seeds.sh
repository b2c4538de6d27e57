#!/bin/sh
# Writes small valid files for each fuzz target to start from, in FOLDER/TARGET/.
# Usage: seeds.sh FOLDER
set -eu
export LC_ALL=C
configs=$(cd "$(dirname "$0")/../.." && pwd)/configs
mkdir -p "$1/coordinates" "$1/pressure" "$1/mesh" "$1/case" "$1/checkpoint" "$1/points" "$1/table" "$1/manoeuvre" "$1/formula"
cd "$1"

# Stations FROM to TO of a section in Selig order, with the nose at 8 of 16. FORMAT is for awk's printf, and
# VALUES are expressions in x, y and cp.
rows() {
    awk -v from="$1" -v to="$2" -v format="$3\n" 'BEGIN {
        step = to > from ? 1 : -1
        for (i = from; i != to + step; i += step) {
            x = (1 + cos(i * atan2(0, -1) / 8)) / 2
            y = (i < 8 ? 0.18 : -0.12) * sqrt(x) * (1 - x)
            cp = 1 - 0.8 * x - 28 * (y < 0 ? -y : y)
            printf format, '"$4"'
        }
    }'
}

{ echo "Selig"; rows 0 16 "%.4f %.4f" "x, y"; } >coordinates/selig
{ printf 'Lednicer\n9. 9.\n\n'; rows 8 0 "%.4f %.4f" "x, y"; echo; rows 8 16 "%.4f %.4f" "x, y"; } >coordinates/lednicer
{ echo "x;y;z"; rows 16 0 "%.1f;%.1f;0" "200 * x, 200 * y" | tr . ,; } >coordinates/spreadsheet
rows 8 0 "%.2f\t%.2f\t%.2f" "100 * x, 100 * y + x, -50 * y" >coordinates/side_by_side
{ echo "1 0"; echo "1 0.04"; rows 0 16 "%.4f %.4f" "0.98 * x, y + (i < 8 ? 0.05 : -0.05) * x"; echo "1 -0.04"; } >coordinates/flatback
{ printf 'part;x (m);cp;y\n;;;mm\n'; rows 0 16 "rib 2;%.3f;%.1f;%.1f" "x - 0.5, cp, 1000 * y"; } >coordinates/named
{ echo '"1,000.0mm",0.0mm'; rows 1 16 "%.1fmm,%.1fmm" "999 * x, 999 * y"; } >coordinates/units
{ printf '18 NumCoords\n0.25 0\n'; rows 16 0 "%.4f %.4f" "x, y"; echo "1 NumTabs"; } >coordinates/aerodyn
{ rows 0 15 "1 %d %.4f %.4f 0" "i + 1, x, y"; echo "1 0"; } >coordinates/groups
printf 'Rib\nTop Start\n0 0\n0 0.1\n0.4 0.1\n1 0\nTop End\nBottom Start\n0 0\n0 -0.1\n1 0\nBottom End\n' >coordinates/bezier

{ echo "x,y,cp,mach"; rows 0 16 "%.3f,%.3f,%.2f,0.3" "x, y, cp"; } >pressure/surface
{ echo "# x Cp"; rows 0 16 "%.3f %.2f" "x, cp"; } >pressure/loop
{ echo "upper"; rows 8 0 "%.1f %.2f" "100 * x, cp"; echo "lower"; rows 8 16 "%.1f %.2f" "100 * x, cp"; } >pressure/blocks
{ echo "x/c [-];Cp (upper);Cp (lower)"; rows 8 0 "%.3f;%.2f;%.2f" "x, cp, cp / 2" | tr . ,; } >pressure/side_by_side
{ echo "x y cp"; rows 0 16 "%.3f %.3f %.2f" "x, y, cp" | sort; } >pressure/sorted
{ printf '(labels "Position" "Pressure Coefficient")\n((xy/key/label "wall")\n'; rows 4 19 "%.3f\t%.2f" "x, cp"; echo ")"; } >pressure/fluent
{ echo "x,y,cp,weight"; rows 0 16 "%.3f,%.3f,%.2f,%.1f" "x, y, cp, 2 * x"; } >pressure/weighted
printf 'x weight_upper cp_upper cp_lower\n0.1 4 -1 0.2\n0.9 0 0 0.1\n' >pressure/drawn
{ echo "x Cpi Cpv"; rows 0 16 "%.3f %.2f %.2f" "x, cp, 0.9 * cp"; } >pressure/two_models
{ printf 'VARIABLES="x"\n"y"\n"cp"\nZONE N=17, E=1, ET=LINESEG\n'; rows 0 16 "%.2f %.2f %.2f" "9 * x, 9 * y, cp"; echo "1 2"; } >pressure/elements
{ printf 'VARIABLES=x,cp,m\nZONE I=17, F=BLOCK\n'; rows 0 16 "%.3f" x; rows 0 16 "%.2f" cp; echo "17*0.3"; } >pressure/packed

# Two rings of six nodes, numbered from FIRST, and the cells and sides between and round them.
nodes() {
    awk -v format="$1\n" 'BEGIN { for (i = 0; i < 12; i++) {
        angle = i * atan2(0, -1) / 3
        printf format, (i < 6 ? 1 : 4) * cos(angle), (i < 6 ? 0.2 : 4) * sin(angle)
    } }'
}
cells() {
    for i in 0 1 2 3 4 5; do
        echo "$2 $(($1 + i)) $(($1 + i + 6)) $(($1 + (i + 1) % 6 + 6)) $(($1 + (i + 1) % 6))"
    done
}
sides() {
    for i in 0 1 2 3 4 5; do
        echo "$2 $(($1 + i)) $(($1 + (i + 1) % 6))"
    done
}
numbered() {
    awk '{ print NR, $0 }'
}

cat >mesh/su2 <<END
NDIME= 2
NELEM= 7
$(cells 0 9 | sed 1d)
5 0 6 7
5 0 7 1
NPOIN= 12
$(nodes "%.2f %.2f")
NMARK= 2
MARKER_TAG= airfoil
MARKER_ELEMS= 6
$(sides 0 3)
MARKER_TAG= farfield
MARKER_ELEMS= 6
$(sides 6 3)
END

names='$PhysicalNames
2
1 1 "wall"
1 2 "farfield"
$EndPhysicalNames'

cat >mesh/gmsh2 <<END
\$MeshFormat
2.2 0 8
\$EndMeshFormat
$names
\$Nodes
12
$(nodes "%.2f %.2f 0" | numbered)
\$EndNodes
\$Elements
18
$({ sides 1 "1 2 1 1"; sides 7 "1 2 2 2"; cells 1 "3 2 3 1"; } | numbered)
\$EndElements
END

cat >mesh/gmsh4 <<END
\$MeshFormat
4.1 0 8
\$EndMeshFormat
$names
\$Entities
0 2 1 0
1 -1 -1 0 1 1 0 1 1 0
2 -4 -4 0 4 4 0 1 2 0
1 -4 -4 0 4 4 0 0 2 1 2
\$EndEntities
\$Nodes
1 12 1 12
2 1 0 12
$(seq 12)
$(nodes "%.2f %.2f 0")
\$EndNodes
\$Elements
3 18 1 18
1 1 1 6
$(sides 1 "" | numbered)
1 2 1 6
$(sides 7 "" | numbered)
2 1 3 6
$(cells 1 "" | numbered)
\$EndElements
END

sed 's/MARKER_TAG/MARKERTAG/; s/^NELEM/AOA_OFFSET= 1\n&/' mesh/su2 >mesh/wake
printf 'MARKER_TAG= wake\nMARKER_ELEMS= 1\n3 0 6\n' >>mesh/wake
sed 's/^18$/19\n19 3 2 4 1 1 7 8 2/' mesh/gmsh2 >mesh/repeated

# Little-endian numbers: integers from 0 to 255 of WIDTH bytes, and doubles that are 0, 1, -1, 4 or -4.
integers() {
    width=$1
    shift
    for value in "$@"; do
        printf '%b' "\\0$(printf %o "$value")"
        head -c $((width - 1)) /dev/zero
    done
}
doubles() {
    for value in "$@"; do
        head -c 6 /dev/zero
        case $value in
        0) integers 1 0 0 ;; 1) integers 1 240 63 ;; -1) integers 1 240 191 ;;
        4) integers 1 16 64 ;; -4) integers 1 16 192 ;;
        esac
    done
}
binary_head() {
    printf '$MeshFormat\n%s 1 8\n' "$1"
    integers 4 1
    printf '\n$EndMeshFormat\n%s\n' "$names"
}
diamond_node() {
    radius=$(($1 > 4 ? 4 : 1))
    doubles $((radius * (($1 % 4 == 1) - ($1 % 4 == 3)))) $((radius * (($1 % 4 == 2) - ($1 % 4 == 0)))) 0
}

{
    binary_head 2.2
    printf '$Nodes\n8\n'
    for i in 1 2 3 4 5 6 7 8; do integers 4 "$i"; diamond_node "$i"; done
    printf '\n$EndNodes\n$Elements\n12\n'
    integers 4 1 8 1  1 1 1 2  2 1 2 3  3 1 3 4  4 1 4 1  5 2 5 6  6 2 6 7  7 2 7 8  8 2 8 5
    integers 4 3 4 1  9 3 1 5 6 2  10 3 2 6 7 3  11 3 3 7 8 4  12 3 4 8 5 1
    printf '\n$EndElements\n'
} >mesh/binary2

{
    binary_head 4.1
    printf '$Entities\n'
    integers 8 0 2 0 0
    for i in 1 2; do integers 4 "$i"; doubles -4 -4 0 4 4 0; integers 8 1; integers 4 "$i"; integers 8 0; done
    printf '\n$EndEntities\n$Nodes\n'
    integers 8 1 8 1 8; integers 4 2 1 0; integers 8 8  1 2 3 4 5 6 7 8
    for i in 1 2 3 4 5 6 7 8; do diamond_node "$i"; done
    printf '\n$EndNodes\n$Elements\n'
    integers 8 3 12 1 12
    integers 4 1 1 1; integers 8 4  1 1 2  2 2 3  3 3 4  4 4 1
    integers 4 1 2 1; integers 8 4  5 5 6  6 6 7  7 7 8  8 8 5
    integers 4 2 1 3; integers 8 4  9 1 5 6 2  10 2 6 7 3  11 3 7 8 4  12 4 8 5 1
    printf '\n$EndElements\n'
} >mesh/binary4

cat >case/optimize <<END
task: optimize
airfoil: NACA 2412
flow: {mach: &speed 7e-1, alpha: *speed}
numerics: {flux: Roe, order: 2}
shape: {type: hicks_henne, peaks: [0.2, 0.6], values: [0, 1e-3, 0, 0]}
optimize:
  minimize: cd
  constraints:
    - {function: cl, min: baseline}
    - {function: area, min: 90%}
    - {function: thickness, min: 0.05, at: 0.8}
END

cat >case/formulas <<END
task: optimize
airfoil: naca0012
flow: {mach: 0.3, reynolds: 1e6}
optimize:
  minimize: 0.7 * a.cd + .3 * b-2.cd / b-2.cl^1.5 - 1e-3 * sqrt(abs(-cm)) ** 2
  points: [{name: a, cl: 0.4, flap: free}, {name: b-2, alpha: 5, reynolds: 2e6, weight: 0, robust: true}]
  robust: {mach: 0.01, cl: 0.05, alpha: 1}
  constraints:
    - {function: "max(thickness(0.7), area(0.1, 0.6), log(exp(mach * flap)))", min: 90%, point: [a, 2]}
    - {function: curvature, max: 2, from: 0.2, to: 0.9, surface: upper}
END

sed -n 's/^  minimize: //p' case/formulas | tr -d '\n' >formula/objective
printf 'max(thickness(0.7), area(0.1, 0.6), log(exp(mach * a.flap)))' >formula/stations

cat >case/gradient <<END
task: gradient
mesh:
  file: "my wing.su2"
  wall: [upper, 'lower side']
flow.mach: 0.5
gradient:
  functions: [cl, cm]
END

printf 'airfoil: !!binary L2Nh\n  Zuku ZGF0\nflow: !!map {mach: !!float 0.5}\ninverse: {target: caf\351.cp}\n' >case/tags

# Search records of one variable and 21 functions: marks, a count of events, the events, and no warm starts.
zeros() { head -c "$1" /dev/zero; }
{ zeros 12; printf '\1\0\0\0'; zeros 240; zeros 52; } >checkpoint/baseline
{ zeros 12; printf '\3\0\0\0'; zeros 240; printf '\1'; zeros 175; printf '\0\0\0\1\1'; zeros 235; zeros 52; } >checkpoint/step
# In version 3 a design has one more number, and the adjoints follow their count.
{ zeros 12; printf '\1\0\0\0'; zeros 248; zeros 28; printf '\13\0\0\0'; zeros 48; } >checkpoint/counted_adjoints
{ zeros 12; printf '\1\0\0\0'; zeros 248; zeros 28; printf '\2\0\0\0'; zeros 12; } >checkpoint/fewer_adjoints
{ printf 'case\n'; zeros 9; } >checkpoint/identity

# One point of one value, and its hash.
{ printf 'foilsmith points 1\ncase\n'; zeros 9; printf '\1\0\0\0\1'; zeros 11; printf '\165\103\365\107\257\255\27\50'; } >points/one

cat >table/full <<END
mach,alpha,flap,cl,cd,cm,status,format
0.3,-2,0,-0.25,0.001,0.002,converged,1
0.3,2,0,0.25,0.001,-0.002,converged,1
0.3,2,5,0.6,0.002,-0.06,predicted,1
0.3,-2,5,0.1,0.001,-0.05,converged,1
0.7,-2,0,nan,nan,nan,not_converged,1
0.7,2,0,0.4,0.004,0.001,converged,1
END
tr ,. ';,' <table/full | sed 4d >table/split
printf '# Tail\nM\tAlpha (rad)\tCL\tCD\tCm\n0.5\t0\t0\t1D-3\t0\n0.5\t0.1\t0.7\t"0,002"\t-.01\n' >table/typed
printf 'mach,alpha,cl,cd (counts),cm\n,deg,%%,,\n0.5,0,0,"1,000.5",0\n0.5,0.1rad,70,20,-1%%\n' >table/units

printf 'time,alpha,flap\n0,0,0\n10,2.5,-1\n30,-1,1e0\n' >manoeuvre/plain
printf 'Pull-up\nt;pitch [rad];plunge\n0;0;0\n5,5;0,1;-0,2\n9;0;0\n' >manoeuvre/european
printf '0 0\n1 2 # up\n' >manoeuvre/bare
printf 'time\tphase\t"pitch\n(deg)"\tplunge\n0\tlevel flight\t0.5\t0\n1,000\t\t0.1 rad\t5%%\n' >manoeuvre/labelled

for config in "$configs"/*.yaml; do
    [ ! -f "$config" ] || sed 's/ *#.*//; /^$/d' "$config" >"case/$(basename "$config")"
done
