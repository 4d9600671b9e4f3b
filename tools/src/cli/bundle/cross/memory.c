// Sends a game's copying and filling to the system's C library, which is tuned for each CPU. Without
// this, zig links in functions of its own, and on ARMv6 they go a byte at a time.

typedef __SIZE_TYPE__ size_t;

#ifdef __arm__
#define VERSION "GLIBC_2.4"
#elif defined __aarch64__
#define VERSION "GLIBC_2.17"
#else
#define VERSION "GLIBC_2.2.5"
#endif

#define OURS __attribute__((visibility("hidden")))
#define FORWARD(result, name, parameters, arguments) \
  __asm__(".symver system_" #name ", " #name "@" VERSION); \
  result system_##name parameters; \
  OURS result name parameters { return system_##name arguments; }

FORWARD(void *, memcpy, (void *to, const void *from, size_t size), (to, from, size))
FORWARD(void *, memmove, (void *to, const void *from, size_t size), (to, from, size))
FORWARD(void *, memset, (void *to, int byte, size_t size), (to, byte, size))
FORWARD(int, memcmp, (const void *a, const void *b, size_t size), (a, b, size))
OURS int bcmp(const void *a, const void *b, size_t size) { return system_memcmp(a, b, size); }

// What the compiler calls on 32-bit ARM, for each alignment.
#ifdef __arm__
#define FOR_ALIGNMENT(n) \
  OURS void __aeabi_memcpy##n(void *to, const void *from, size_t size) { system_memcpy(to, from, size); } \
  OURS void __aeabi_memmove##n(void *to, const void *from, size_t size) { system_memmove(to, from, size); } \
  OURS void __aeabi_memset##n(void *to, size_t size, int byte) { system_memset(to, byte, size); } \
  OURS void __aeabi_memclr##n(void *to, size_t size) { system_memset(to, 0, size); }

FOR_ALIGNMENT()
FOR_ALIGNMENT(4)
FOR_ALIGNMENT(8)
#endif
