\ n0 is "A"
\ n1 is "B"
\ n2 is "C"
\* Source Pyomo model name=call-control *\

max 
objective:
+2.5 accept_0
+3 accept_1
+1 accept_2

s.t.

c_u_capacity_n0_n1_:
+1 accept_0
<= 1

c_u_capacity_n1_n2_:
+1 accept_0
+1 accept_2
<= 1

c_u_capacity_n2_n0_:
+1 accept_1
<= 1

bounds
   0 <= accept_0 <= 1
   0 <= accept_1 <= 1
   0 <= accept_2 <= 1
binary
  accept_0
  accept_1
  accept_2
end
