"""Prints one function with many nests of loops, and the verdict that each access must have."""

print("int run(const int *in, int n, unsigned bits) {\n  int table[16] = {0}, sum = 0, drift = 0;")
for nest in range(40):
    print(f"""  for (int a = 0; a < n; ++a)
    for (int b = 0; b < 4; ++b)
      for (int c = b; c < 8; ++c)
        for (int d = 0; d < 8; ++d) {{
          if (bits >> {nest % 32} & 1) ++drift; else --drift;
          sum += table[c + d]; //: settled
          sum += in[a]; //: conditional
          sum += table[drift]; //: unproved
        }}""")
print("  return sum;\n}")
