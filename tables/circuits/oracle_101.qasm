// A bare oracle that is not linear. Its work qubit holds q[0] XOR q[2], and is cleaned again.
// expect: 101
OPENQASM 3.0;
include "stdgates.inc";
qubit[3] q;
qubit[3] out;
qubit[1] work;
cx q[0], work[0];
cx q[2], work[0];
cx work[0], out[0];
cx q[1], out[1];
negctrl @ ctrl @ x work[0], q[1], out[2];
cx q[2], work[0];
cx q[0], work[0];
