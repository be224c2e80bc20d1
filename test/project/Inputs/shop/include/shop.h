#pragma once
#include <vector>

void sort(std::vector<int> &v, int low, int high);
int sum(const std::vector<int> &v, int low, int high);
extern "C" int largest(const int *a, int low, int high);
