\ n0 is "A"
\ n1 is "B"
\ n2 is "C"
\* Source Pyomo model name=min-rpc *\

min 
objective:
+1 used_0
+1 used_1

s.t.

c_e_one_color_0_:
+1 assign_0_0
+1 assign_0_1
= 1

c_e_one_color_1_:
+1 assign_1_0
+1 assign_1_1
= 1

c_e_one_color_2_:
+1 assign_2_0
+1 assign_2_1
= 1

c_e_conservation_1_n1_0_:
+1 flow_1_n0_n1_0
-1 flow_1_n1_n0_0
-1 flow_1_n1_n2_0
+1 flow_1_n2_n1_0
= 0

c_e_conservation_1_n1_1_:
+1 flow_1_n0_n1_1
-1 flow_1_n1_n0_1
-1 flow_1_n1_n2_1
+1 flow_1_n2_n1_1
= 0

c_e_conservation_1_n2_0_:
-1 assign_1_0
+1 flow_1_n1_n2_0
-1 flow_1_n2_n1_0
-1 flow_1_n2_n0_0
+1 flow_1_n0_n2_0
= 0

c_e_conservation_1_n2_1_:
-1 assign_1_1
+1 flow_1_n1_n2_1
-1 flow_1_n2_n1_1
-1 flow_1_n2_n0_1
+1 flow_1_n0_n2_1
= 0

c_e_conservation_2_n0_0_:
-1 flow_2_n0_n1_0
+1 flow_2_n1_n0_0
+1 flow_2_n2_n0_0
-1 flow_2_n0_n2_0
= 0

c_e_conservation_2_n0_1_:
-1 flow_2_n0_n1_1
+1 flow_2_n1_n0_1
+1 flow_2_n2_n0_1
-1 flow_2_n0_n2_1
= 0

c_e_conservation_2_n2_0_:
-1 assign_2_0
+1 flow_2_n1_n2_0
-1 flow_2_n2_n1_0
-1 flow_2_n2_n0_0
+1 flow_2_n0_n2_0
= 0

c_e_conservation_2_n2_1_:
-1 assign_2_1
+1 flow_2_n1_n2_1
-1 flow_2_n2_n1_1
-1 flow_2_n2_n0_1
+1 flow_2_n0_n2_1
= 0

c_u_capacity_n0_n1_0_:
-2 used_0
+1 assign_0_0
+1 flow_1_n0_n1_0
+1 flow_1_n1_n0_0
+1 flow_2_n0_n1_0
+1 flow_2_n1_n0_0
<= 0

c_u_capacity_n0_n1_1_:
-2 used_1
+1 assign_0_1
+1 flow_1_n0_n1_1
+1 flow_1_n1_n0_1
+1 flow_2_n0_n1_1
+1 flow_2_n1_n0_1
<= 0

c_u_capacity_n1_n2_0_:
-1 used_0
+1 assign_0_0
+1 flow_1_n1_n2_0
+1 flow_1_n2_n1_0
+1 flow_2_n1_n2_0
+1 flow_2_n2_n1_0
<= 0

c_u_capacity_n1_n2_1_:
-1 used_1
+1 assign_0_1
+1 flow_1_n1_n2_1
+1 flow_1_n2_n1_1
+1 flow_2_n1_n2_1
+1 flow_2_n2_n1_1
<= 0

c_u_capacity_n2_n0_0_:
-1 used_0
+1 flow_1_n2_n0_0
+1 flow_1_n0_n2_0
+1 flow_2_n2_n0_0
+1 flow_2_n0_n2_0
<= 0

c_u_capacity_n2_n0_1_:
-1 used_1
+1 flow_1_n2_n0_1
+1 flow_1_n0_n2_1
+1 flow_2_n2_n0_1
+1 flow_2_n0_n2_1
<= 0

c_e_first_colors_0_:
+1 assign_0_1
= 0

c_u_in_order_1_:
-1 used_0
+1 used_1
<= 0

bounds
   0 <= used_0 <= 1
   0 <= used_1 <= 1
   0 <= assign_0_0 <= 1
   0 <= assign_0_1 <= 1
   0 <= assign_1_0 <= 1
   0 <= assign_1_1 <= 1
   0 <= assign_2_0 <= 1
   0 <= assign_2_1 <= 1
   0 <= flow_1_n0_n1_0 <= 1
   0 <= flow_1_n0_n1_1 <= 1
   0 <= flow_1_n1_n0_0 <= 1
   0 <= flow_1_n1_n0_1 <= 1
   0 <= flow_1_n1_n2_0 <= 1
   0 <= flow_1_n1_n2_1 <= 1
   0 <= flow_1_n2_n1_0 <= 1
   0 <= flow_1_n2_n1_1 <= 1
   0 <= flow_1_n2_n0_0 <= 1
   0 <= flow_1_n2_n0_1 <= 1
   0 <= flow_1_n0_n2_0 <= 1
   0 <= flow_1_n0_n2_1 <= 1
   0 <= flow_2_n0_n1_0 <= 1
   0 <= flow_2_n0_n1_1 <= 1
   0 <= flow_2_n1_n0_0 <= 1
   0 <= flow_2_n1_n0_1 <= 1
   0 <= flow_2_n1_n2_0 <= 1
   0 <= flow_2_n1_n2_1 <= 1
   0 <= flow_2_n2_n1_0 <= 1
   0 <= flow_2_n2_n1_1 <= 1
   0 <= flow_2_n2_n0_0 <= 1
   0 <= flow_2_n2_n0_1 <= 1
   0 <= flow_2_n0_n2_0 <= 1
   0 <= flow_2_n0_n2_1 <= 1
binary
  used_0
  used_1
  assign_0_0
  assign_0_1
  assign_1_0
  assign_1_1
  assign_2_0
  assign_2_1
  flow_1_n0_n1_0
  flow_1_n0_n1_1
  flow_1_n1_n0_0
  flow_1_n1_n0_1
  flow_1_n1_n2_0
  flow_1_n1_n2_1
  flow_1_n2_n1_0
  flow_1_n2_n1_1
  flow_1_n2_n0_0
  flow_1_n2_n0_1
  flow_1_n0_n2_0
  flow_1_n0_n2_1
  flow_2_n0_n1_0
  flow_2_n0_n1_1
  flow_2_n1_n0_0
  flow_2_n1_n0_1
  flow_2_n1_n2_0
  flow_2_n1_n2_1
  flow_2_n2_n1_0
  flow_2_n2_n1_1
  flow_2_n2_n0_0
  flow_2_n2_n0_1
  flow_2_n0_n2_0
  flow_2_n0_n2_1
end
