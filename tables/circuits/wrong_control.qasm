// Meant to have the mask 110, but the control is q[0], where s has a 0. That makes f 1-to-1.
// expect: one-to-one
OPENQASM 2.0;
include "qelib1.inc";
qreg q[3];
qreg out[3];
creg c[3];
h q;
cx q, out;
cx q[0], out[1];
cx q[0], out[2];
h q;
measure q -> c;
