\ n0 is "A"
\ n1 is "B"
\ n2 is "C"
\* Source Pyomo model name=max-pc *\

max 
objective:
+2.5 assign_0_0
+2.5 assign_0_1
+3 assign_1_0
+3 assign_1_1
+1 assign_2_0
+1 assign_2_1

s.t.

c_u_one_color_0_:
+1 assign_0_0
+1 assign_0_1
<= 1

c_u_one_color_1_:
+1 assign_1_0
+1 assign_1_1
<= 1

c_u_one_color_2_:
+1 assign_2_0
+1 assign_2_1
<= 1

c_u_capacity_n0_n1_0_:
+1 assign_0_0
<= 2

c_u_capacity_n0_n1_1_:
+1 assign_0_1
<= 2

c_u_capacity_n1_n2_0_:
+1 assign_0_0
+1 assign_2_0
<= 1

c_u_capacity_n1_n2_1_:
+1 assign_0_1
+1 assign_2_1
<= 1

c_u_capacity_n2_n0_0_:
+1 assign_1_0
<= 1

c_u_capacity_n2_n0_1_:
+1 assign_1_1
<= 1

c_e_first_colors_0_:
+1 assign_0_1
= 0

bounds
   0 <= assign_0_0 <= 1
   0 <= assign_0_1 <= 1
   0 <= assign_1_0 <= 1
   0 <= assign_1_1 <= 1
   0 <= assign_2_0 <= 1
   0 <= assign_2_1 <= 1
binary
  assign_0_0
  assign_0_1
  assign_1_0
  assign_1_1
  assign_2_0
  assign_2_1
end
