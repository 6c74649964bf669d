//! Package `math`. Rounding, powers and logarithms are decimal, to 34 digits; the rest is in binary floats of 64 bits.

mod power;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::Package;
use super::signature::refuse;
use crate::value::{Decimal, Fault, Number, Rounding};

pub(super) static PACKAGE: Package = Package {
    path: "math",
    source: "
        MaxExp: 2147483647, MinExp: -2147483648, MaxPrec: 4294967295, MaxBase: 62
        ToNearestEven: 0, ToNearestAway: 1, ToZero: 2, AwayFromZero: 3, ToNegativeInf: 4, ToPositiveInf: 5
        Below: -1, Exact: 0, Above: 1
        E: 2.71828182845904523536028747135266249775724709369995957496696763
        Pi: 3.14159265358979323846264338327950288419716939937510582097494459
        Phi: 1.61803398874989484820458683436563811772030917980576286213544861
        Sqrt2: 1.41421356237309504880168872420969807856967187537694807317667974
        SqrtE: 1.64872127070012814684865078781416357165377610071014801157507931
        SqrtPi: 1.77245385090551602729816748334114518279754945612238712821380779
        SqrtPhi: 1.27201964951406896425242246173749149171560804184009624861664038
        Ln2: 0.693147180559945309417232121458176568075500134360255254120680009
        Log2E: 1.442695040888963407359924681001892137426645954152985934135449408
        Ln10: 2.3025850929940456840179914546843642076011014886287729760333278
        Log10E: 0.43429448190325182765112891891660508229439700580366656611445378
    ",
    functions: &[
        builtin!("Abs", |x: Decimal| with_sign(x, false)),
        builtin!("Acos", |x: f64| libm::acos(x)),
        builtin!("Acosh", |x: f64| libm::acosh(x)),
        builtin!("Asin", |x: f64| libm::asin(x)),
        builtin!("Asinh", |x: f64| libm::asinh(x)),
        builtin!("Atan", |x: f64| libm::atan(x)),
        builtin!("Atan2", |y: f64, x: f64| libm::atan2(y, x)),
        builtin!("Atanh", |x: f64| libm::atanh(x)),
        builtin!("Cbrt", |x: Decimal| power::cube_root(&x)),
        builtin!("Ceil", |x: Number| x.ceil()),
        builtin!("Copysign", |x: Decimal, sign: Number| with_sign(x, sign.is_negative())),
        builtin!("Cos", |x: f64| libm::cos(x)),
        builtin!("Cosh", |x: f64| libm::cosh(x)),
        builtin!("Dim", |x: Number, y: Number| if x.compare(&y).is_gt() { x.subtract(&y)? } else { 0i64.into() }
            .to_decimal()),
        builtin!("Erf", |x: f64| libm::erf(x)),
        builtin!("Erfc", |x: f64| libm::erfc(x)),
        builtin!("Erfcinv", |x: f64| inverse_erf(1.0 - x)),
        builtin!("Erfinv", |x: f64| inverse_erf(x)),
        builtin!("Exp", |x: Decimal| power::exp(&x).map(Decimal::rounded)),
        builtin!("Exp2", |x: Decimal| power::pow(&Decimal::new(2, 0), &x)),
        builtin!("Expm1", |x: f64| libm::expm1(x)),
        builtin!("Floor", |x: Number| x.floor()),
        builtin!("Gamma", |x: f64| libm::tgamma(x)),
        builtin!("Hypot", |x: f64, y: f64| libm::hypot(x, y)),
        builtin!("Ilogb", |x: f64| i64::from(libm::ilogb(x))),
        builtin!("J0", |x: f64| libm::j0(x)),
        builtin!("J1", |x: f64| libm::j1(x)),
        builtin!("Jacobi", |x: BigInt, y: BigInt| jacobi(&x, &y)),
        builtin!("Jn", |order: i32, x: f64| libm::jn(bessel_order(order)?, x)),
        builtin!("Ldexp", |fraction: f64, exponent: i32| libm::ldexp(fraction, exponent)),
        builtin!("Log", |x: Decimal| power::ln(&x).map(Decimal::rounded)),
        builtin!("Log10", |x: Decimal| power::log10(&x)),
        builtin!("Log1p", |x: f64| libm::log1p(x)),
        builtin!("Log2", |x: Decimal| power::log2(&x)),
        builtin!("Logb", |x: f64| if x == 0.0 { f64::NEG_INFINITY } else { f64::from(libm::ilogb(x)) }),
        builtin!("Mod", |x: f64, y: f64| x % y),
        validator!("MultipleOf", |x: Decimal, y: Decimal| is_multiple(&x, &y)),
        builtin!("Pow", |x: Decimal, y: Decimal| power::pow(&x, &y)),
        builtin!("Pow10", |exponent: i32| Decimal::new(1, exponent.into())),
        builtin!("Remainder", |x: f64, y: f64| libm::remainder(x, y)),
        builtin!("Round", |x: Number| x.to_integer(Rounding::HalfUp)),
        builtin!("RoundToEven", |x: Number| x.to_integer(Rounding::HalfEven)),
        validator!("Signbit", |x: Number| x.is_negative()),
        builtin!("Sin", |x: f64| libm::sin(x)),
        builtin!("Sinh", |x: f64| libm::sinh(x)),
        builtin!("Sqrt", |x: f64| x.sqrt()),
        builtin!("Tan", |x: f64| libm::tan(x)),
        builtin!("Tanh", |x: f64| libm::tanh(x)),
        builtin!("Trunc", |x: Number| x.to_integer(Rounding::TowardZero)),
        builtin!("Y0", |x: f64| libm::y0(x)),
        builtin!("Y1", |x: f64| libm::y1(x)),
        builtin!("Yn", |order: i32, x: f64| libm::yn(bessel_order(order)?, x)),
    ],
};

fn with_sign(x: Decimal, negative: bool) -> Decimal {
    if x.coefficient.is_negative() == negative { x } else { x.negated() }
}

fn is_multiple(x: &Decimal, y: &Decimal) -> Result<bool, Fault> {
    if y.is_zero() {
        return refuse("division by zero");
    }
    let exponent: i64 = x.exponent.min(y.exponent);
    Ok(x.scaled(exponent, Rounding::Floor).is_multiple_of(&y.scaled(exponent, Rounding::Floor)))
}

/// A Bessel function takes a step for each order.
fn bessel_order(order: i32) -> Result<i32, Fault> {
    const HIGHEST: u32 = 1_000_000;
    if order.unsigned_abs() > HIGHEST {
        Err(Fault::limit("the order of a Bessel function", HIGHEST))
    } else {
        Ok(order)
    }
}

/// By Newton's method, which approaches the root from below because erf is concave there.
fn inverse_erf(y: f64) -> f64 {
    let target: f64 = y.abs();
    if target >= 1.0 {
        return f64::NAN;
    }
    let shortfall = |x: f64| if target < 0.5 { target - libm::erf(x) } else { libm::erfc(x) - (1.0 - target) };
    let step = |x: f64, _| x + shortfall(x) / (std::f64::consts::FRAC_2_SQRT_PI * libm::exp(-x * x));
    (0..64).fold(0.0, step).copysign(y)
}

/// The Jacobi symbol, by quadratic reciprocity.
fn jacobi(x: &BigInt, y: &BigInt) -> Result<i64, Fault> {
    if y.is_even() {
        return refuse(format!("the second argument must be odd, not {y}"));
    }
    let mut negative: bool = x.is_negative() && y.is_negative();
    let mut modulus: BigInt = y.abs();
    let mut value: BigInt = x.mod_floor(&modulus);
    while !value.is_zero() {
        let twos: u64 = value.trailing_zeros().unwrap_or(0);
        value >>= twos;
        negative ^= twos.is_odd() && modulus.bit(1) != modulus.bit(2);
        negative ^= value.bit(1) && modulus.bit(1);
        (value, modulus) = (modulus % &value, value);
    }
    Ok(i64::from(modulus.is_one()) * if negative { -1 } else { 1 })
}
