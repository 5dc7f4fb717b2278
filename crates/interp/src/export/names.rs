//! The names that an exported function cannot have.

use crate::FormulaError;
use crate::scheme::excerpt;

/// Those of C, Python and Rust, and the names that the exported code itself relies on.
const KEYWORDS: &str = "False Fraction None Self Sequence True abstract alignas alignof and as asm \
    assert async auto await become bool box break case char class const constexpr continue crate \
    def default del do double dyn elif else enum except extern false final finally float fn for \
    from gen global goto if impl import in inline int int64_t is lambda let list long loop macro \
    main match mod move mut nonlocal not nullptr or override pass priv pub raise ref register \
    restrict return self short signed sizeof static static_assert struct super switch \
    thread_local trait true try type typedef typeof uint32_t uint64_t union unsafe unsigned \
    unsized use virtual void volatile where while with yield";

/// What C compilers define on some system, and the types that come with `<stdint.h>` on some.
const C_PREDEFINED: &str = "MIPSEB MIPSEL NULL PPC WIN32 WIN64 WINNT i386 linux mc68000 mips \
    powerpc ptrdiff_t size_t sparc sun typeof_unqual unix wchar_t wint_t";

/// The functions that GCC or Clang knows without a header, and may call on its own.
const C_FUNCTIONS: &str = "abort abs aligned_alloc alloca bcmp bcopy bzero calloc dcgettext \
    dgettext execl execle execlp execv execve execvp exit feclearexcept fegetenv fegetexceptflag \
    fegetround feholdexcept feraiseexcept fesetenv fesetexceptflag fesetround fetestexcept \
    feupdateenv ffs ffsimax ffsl ffsll fopen fork fprintf fprintf_unlocked fputc fputc_unlocked \
    fputs fputs_unlocked fread free fscanf fwrite fwrite_unlocked gamma_r gammaf_r gammal_r \
    getcontext gettext imaxabs index isalnum isalpha isascii isblank iscntrl isdigit isgraph \
    islower isprint ispunct isspace isupper iswalnum iswalpha iswblank iswcntrl iswdigit iswgraph \
    iswlower iswprint iswpunct iswspace iswupper iswxdigit isxdigit labs lgamma_r lgammaf_r \
    lgammal_r llabs longjmp malloc memalign memccpy memchr memcmp memcpy memmove mempcpy memset \
    posix_memalign printf printf_unlocked pthread_create putc putc_unlocked putchar \
    putchar_unlocked puts puts_unlocked realloc rindex savectx scanf setjmp siglongjmp sigsetjmp \
    snprintf sprintf sscanf stpcpy stpncpy strcasecmp strcat strchr strcmp strcpy strcspn strdup \
    strerror strfmon strftime strlcat strlcpy strlen strncasecmp strncat strncmp strncpy strndup \
    strnlen strpbrk strrchr strspn strstr strtod strtof strtok strtol strtold strtoll strtoul \
    strtoull strxfrm toascii tolower toupper towlower towupper va_copy va_end va_start vfork \
    vfprintf vfscanf vprintf vscanf vsnprintf vsprintf vsscanf wcschr wcscmp wcslen wcsncmp \
    wmemchr wmemcmp wmemcpy wmemmove";

/// The same for mathematics, where each name also takes the suffix of each floating-point type.
const C_MATHEMATICS: &str = "acos acosh asin asinh atan atan2 atanh cabs cacos cacosh carg casin \
    casinh catan catanh cbrt ccos ccosh ceil cexp cimag clog clog10 conj copysign cos cosh cpow \
    cproj creal csin csinh csqrt ctan ctanh drem erf erfc exp exp10 exp2 expm1 fabs fdim finite \
    floor fma fmax fmin fmod frexp gamma hypot ilogb isinf isnan j0 j1 jn ldexp lgamma llrint \
    llround log log10 log1p log2 logb lrint lround modf nan nearbyint nextafter nexttoward pow \
    pow10 remainder remquo rint round roundeven scalb scalbln scalbn signbit significand sin \
    sincos sinh sqrt tan tanh tgamma trunc y0 y1 yn";
const C_TYPE_SUFFIXES: &str = "f l f16 f32 f64 f128 f32x f64x d32 d64 d128";

/// What `<stdint.h>` has limits for, besides its own types.
const C_LIMITED: &str = "PTRDIFF RSIZE SIG_ATOMIC SIZE WCHAR WINT";

fn is_among(words: &str, name: &str) -> bool {
    words.split(' ').any(|word| word == name)
}

/// Refuses what is no identifier in all three languages, or `is_taken` in one.
pub(super) fn check(name: &str, is_taken: bool) -> Result<(), FormulaError> {
    let is_identifier = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if is_identifier && !is_taken && !is_among(KEYWORDS, name) {
        return Ok(());
    }
    let name = excerpt(name);
    Err(FormulaError::BadName { name })
}

/// Whether `name` has a meaning in a C file that includes `<stdint.h>`.
pub(super) fn is_taken_in_c(name: &str) -> bool {
    let mut suffixes = C_TYPE_SUFFIXES.split(' ').chain([""]);
    let is_in_stdint = match name.rsplit_once('_') {
        Some((stem, "t")) => is_integer_type(stem),
        Some((stem, "C" | "MAX" | "MIN" | "WIDTH")) => {
            is_among(C_LIMITED, stem)
                || (stem == stem.to_uppercase() && is_integer_type(&stem.to_lowercase()))
        }
        _ => false,
    };
    is_in_stdint
        || is_among(C_PREDEFINED, name)
        || is_among(C_FUNCTIONS, name)
        || suffixes.any(|end| (name.strip_suffix(end)).is_some_and(|f| is_among(C_MATHEMATICS, f)))
}

/// As in `uint8`, `int_fast32` and `intmax`.
fn is_integer_type(stem: &str) -> bool {
    let kind = stem.trim_end_matches(|c: char| c.is_ascii_digit());
    let kind = kind.trim_start_matches(['u', '_']);
    is_among("int int_fast int_least intmax intptr", kind)
}
