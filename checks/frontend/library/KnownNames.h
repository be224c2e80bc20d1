// The names for KnownLibrary.cpp, separated by spaces. A function that keeps a
// pointer, as `setvbuf` does, or may run a handler, as `raise` does, has no
// place here.
#pragma once

namespace vintv::frontend::known {

// Functions of `std` and `std::ranges`.

constexpr const char *ReadingAlgorithms =
    "accumulate adjacent_find all_of any_of binary_search contains count "
    "count_if distance equal equal_range find find_end find_first_of "
    "find_if find_if_not includes inner_product is_heap is_heap_until "
    "is_partitioned is_permutation is_sorted is_sorted_until "
    "lexicographical_compare lexicographical_compare_three_way lower_bound "
    "max max_element min min_element minmax minmax_element mismatch none_of "
    "partition_point reduce search search_n transform_reduce upper_bound "
    "clamp ";

constexpr const char *WritingAlgorithms =
    "adjacent_difference copy copy_backward copy_if copy_n exclusive_scan "
    "fill fill_n for_each for_each_n generate generate_n inclusive_scan "
    "iota merge move move_backward partial_sum partition_copy remove "
    "remove_copy remove_copy_if remove_if replace replace_copy "
    "replace_copy_if replace_if reverse_copy rotate_copy set_difference "
    "set_intersection set_symmetric_difference set_union transform unique "
    "unique_copy ";

constexpr const char *SwappingAlgorithms =
    "inplace_merge iter_swap make_heap next_permutation nth_element "
    "partial_sort partial_sort_copy partition pop_heap prev_permutation "
    "push_heap random_shuffle reverse rotate shift_left shift_right shuffle "
    "sort sort_heap stable_partition stable_sort swap_ranges ";

/// These write only to what they are given by a pointer or a reference.
constexpr const char *Utilities =
    "abs addressof advance as_const back_inserter bit_ceil "
    "bit_floor bit_width byteswap cmp_equal cmp_greater cmp_greater_equal "
    "cmp_less cmp_less_equal cmp_not_equal conj countl_one countl_zero "
    "countr_one countr_zero cref erase erase_if exchange forward "
    "forward_as_tuple from_chars gcd get_if has_single_bit "
    "holds_alternative imag in_range is_constant_evaluated is_eq is_gt "
    "is_gteq is_lt is_lteq is_neq launder lcm lerp midpoint "
    "move_if_noexcept next norm polar popcount prev real ref rotl rotr "
    "setbase setfill setiosflags setprecision setw tie to_address to_chars "
    "to_integer to_string to_underlying to_wstring tuple_cat endl flush ws "
    "duration_cast time_point_cast ";

/// These call the member of their name.
constexpr const char *RangeAccessors =
    "begin cbegin cend crbegin crend data empty end rbegin rend size ssize ";

/// These throw on some input.
constexpr const char *CheckingUtilities =
    "get getline stod stof stoi stol stold stoll stoul stoull ";

constexpr const char *Factories =
    "make_move_iterator make_optional make_pair make_reverse_iterator "
    "make_shared make_shared_for_overwrite make_tuple make_unique "
    "make_unique_for_overwrite to_array ";

/// These throw, and call the formatter of each argument.
constexpr const char *Formatters = "format print println ";

// Functions of C and POSIX, which `std` may have as well.

constexpr const char *CFunctions =
    "abs labs llabs div ldiv lldiv atof atoi atol atoll strtod strtof "
    "strtold strtol strtoll strtoul strtoull strtoimax strtoumax malloc "
    "calloc realloc reallocarray aligned_alloc posix_memalign alloca free "
    "rand srand random srandom rand_r drand48 lrand48 srand48 getenv memchr "
    "memrchr memmem memcmp memcpy mempcpy memmove memset bzero bcmp "
    "explicit_bzero stpcpy strcasecmp strcasestr strcat strchr strchrnul "
    "strcmp strcoll strcpy strcspn strdup strerror strlcat strlcpy strlen "
    "strncasecmp strncat strncmp strncpy strndup strnlen strpbrk strrchr "
    "strspn strstr wcscat wcschr wcscmp wcscpy wcslen wcsncat wcsncmp wcsncpy "
    "wmemcmp wmemcpy wmemmove wmemset isalnum isalpha isascii isblank "
    "iscntrl isdigit isgraph islower isprint ispunct isspace isupper "
    "isxdigit tolower toupper towlower towupper clearerr fclose feof ferror "
    "fflush fgetc fgets fileno fopen fprintf fputc fputs fread freopen "
    "fscanf fseek ftell fwrite fgetpos fsetpos fgets_unlocked fread_unlocked "
    "getc getc_unlocked putc putc_unlocked rewind "
    "snprintf sprintf sscanf ungetc clock clock_gettime difftime "
    "gettimeofday time close fstat getpid isatty lseek lstat open pread "
    "pwrite read recv send stat write htonl htons ntohl ntohs acos acosh asin "
    "asinh "
    "atan atan2 atanh cbrt ceil copysign cos cosh erf erfc exp exp2 expm1 "
    "fabs fdim floor fma fmax fmin fmod fpclassify frexp hypot ilogb "
    "isfinite isinf isnan isnormal ldexp llrint llround log log10 log1p "
    "log2 logb lrint lround modf nearbyint nextafter pow remainder rint "
    "round scalbn signbit sin sinh sqrt tan tanh tgamma trunc acosf asinf "
    "atan2f atanf ceilf cosf expf fabsf floorf fmaxf fminf fmodf hypotf "
    "log10f log2f logf powf roundf sinf sqrtf tanf truncf ceill fabsl "
    "floorl logl powl roundl sqrtl ";

constexpr const char *StandardStreamFunctions =
    "getchar getchar_unlocked perror printf putchar putchar_unlocked puts "
    "scanf ";

/// These free or write the buffer behind their argument, and so are not
/// bounded. The stream does not keep it.
constexpr const char *LineReaders = "getdelim getline";

/// glibc defines these in its headers, with no linkage.
constexpr const char *InlineCFunctions =
    "__bswap_16 __bswap_32 __bswap_64 __uint16_identity __uint32_identity "
    "__uint64_identity";

constexpr const char *CAlgorithms = "bsearch qsort ";

// Classes of `std`, beside those that have a family.

constexpr const char *Classes =
    "allocator default_delete char_traits numeric_limits integral_constant "
    "monostate nullopt_t in_place_t piecewise_construct_t variant bitset "
    "complex identity hash equal_to not_equal_to less less_equal greater "
    "greater_equal compare_three_way plus minus multiplies divides modulus "
    "negate bit_and bit_or bit_xor logical_and logical_or logical_not "
    "duration time_point steady_clock system_clock ratio mutex "
    "recursive_mutex shared_mutex atomic __atomic_base exception "
    "logic_error runtime_error domain_error invalid_argument length_error "
    "out_of_range overflow_error range_error underflow_error "
    "fpos istream_iterator ostream_iterator istreambuf_iterator "
    "reverse_iterator move_iterator basic_format_string ";

/// These call the members of a generator or a sequence of seeds by name.
constexpr const char *RandomClasses =
    "linear_congruential_engine mersenne_twister_engine random_device "
    "bernoulli_distribution normal_distribution uniform_real_distribution ";

/// Iterators of nodes, manipulators and tags, in libstdc++ and libc++.
constexpr const char *ImplementationClasses =
    "_Rb_tree_iterator _Rb_tree_const_iterator _List_iterator "
    "_List_const_iterator _Fwd_list_iterator _Fwd_list_const_iterator "
    "_Node_iterator _Node_const_iterator _Node_iterator_base "
    "__tree_iterator __tree_const_iterator __map_iterator "
    "__map_const_iterator __list_iterator __list_const_iterator "
    "__forward_list_iterator __forward_list_const_iterator __hash_iterator "
    "__hash_const_iterator __hash_map_iterator __hash_map_const_iterator "
    "__value_type __hash_value_type __tree_node __hash_node _Setw "
    "_Setprecision _Setfill _Setbase _Setiosflags __iom_t2 __iom_t3 "
    "__iom_t4 __iom_t5 __iom_t6 __unspec __literal_zero "
    "_CmpUnspecifiedParam _Swallow_assign _Ignore_type __ignore_t "
    "__ignore_type _Optional_base _Base_bitset __bitset ";

// Members of those classes.

constexpr const char *ForwardingMembers = "insert insert_or_assign value_or ";

constexpr const char *ConstructingMembers =
    "construct emplace emplace_after emplace_back emplace_front "
    "emplace_hint try_emplace ";

/// They write to no element that an argument leads to.
constexpr const char *ReadingMembers =
    "assign append count find contains lower_bound upper_bound "
    "equal_range erase ";

} // namespace vintv::frontend::known
