// The textbook circuit: copy x, then add s wherever q[1], a bit of s, is 1.
// expect: 110
OPENQASM 2.0;
include "qelib1.inc";
qreg q[3];
qreg out[3];
creg c[3];
h q;
barrier q, out;
cx q, out;
cx q[1], out[1];
cx q[1], out[2];
barrier q, out;
h q;
measure q -> c;
