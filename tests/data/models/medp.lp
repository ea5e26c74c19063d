\ n0 is "A"
\ n1 is "B"
\ n2 is "C"
\* Source Pyomo model name=medp *\

max 
objective:
+2.5 accept_0
+3 accept_1
+1 accept_2

s.t.

c_e_conservation_1_n1_:
+1 flow_1_n0_n1
-1 flow_1_n1_n0
-1 flow_1_n1_n2
+1 flow_1_n2_n1
= 0

c_e_conservation_1_n2_:
-1 accept_1
+1 flow_1_n1_n2
-1 flow_1_n2_n1
-1 flow_1_n2_n0
+1 flow_1_n0_n2
= 0

c_e_conservation_2_n0_:
-1 flow_2_n0_n1
+1 flow_2_n1_n0
+1 flow_2_n2_n0
-1 flow_2_n0_n2
= 0

c_e_conservation_2_n2_:
-1 accept_2
+1 flow_2_n1_n2
-1 flow_2_n2_n1
-1 flow_2_n2_n0
+1 flow_2_n0_n2
= 0

c_u_capacity_n0_n1_:
+1 accept_0
+1 flow_1_n0_n1
+1 flow_1_n1_n0
+1 flow_2_n0_n1
+1 flow_2_n1_n0
<= 2

c_u_capacity_n1_n2_:
+1 accept_0
+1 flow_1_n1_n2
+1 flow_1_n2_n1
+1 flow_2_n1_n2
+1 flow_2_n2_n1
<= 1

c_u_capacity_n2_n0_:
+1 flow_1_n2_n0
+1 flow_1_n0_n2
+1 flow_2_n2_n0
+1 flow_2_n0_n2
<= 1

bounds
   0 <= accept_0 <= 1
   0 <= accept_1 <= 1
   0 <= accept_2 <= 1
   0 <= flow_1_n0_n1 <= 1
   0 <= flow_1_n1_n0 <= 1
   0 <= flow_1_n1_n2 <= 1
   0 <= flow_1_n2_n1 <= 1
   0 <= flow_1_n2_n0 <= 1
   0 <= flow_1_n0_n2 <= 1
   0 <= flow_2_n0_n1 <= 1
   0 <= flow_2_n1_n0 <= 1
   0 <= flow_2_n1_n2 <= 1
   0 <= flow_2_n2_n1 <= 1
   0 <= flow_2_n2_n0 <= 1
   0 <= flow_2_n0_n2 <= 1
binary
  accept_0
  accept_1
  accept_2
  flow_1_n0_n1
  flow_1_n1_n0
  flow_1_n1_n2
  flow_1_n2_n1
  flow_1_n2_n0
  flow_1_n0_n2
  flow_2_n0_n1
  flow_2_n1_n0
  flow_2_n1_n2
  flow_2_n2_n1
  flow_2_n2_n0
  flow_2_n0_n2
end
