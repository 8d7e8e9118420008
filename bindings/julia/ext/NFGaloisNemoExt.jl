"Nemo's polynomials over Z and Q, its number fields and their elements, as input and as results."
module NFGaloisNemoExt

import NFGalois
using Nemo: AbsSimpleNumField, AbsSimpleNumFieldElem, QQ, QQFieldElem, QQPolyRingElem, ZZPolyRingElem
using Nemo: change_base_ring, coeff, defining_polynomial, degree

rational(c) = BigInt(numerator(c)) // BigInt(denominator(c))

NFGalois.coefficients(f::QQPolyRingElem) = Rational{BigInt}[rational(coeff(f, i)) for i in 0:degree(f)]
NFGalois.coefficients(f::ZZPolyRingElem) = BigInt[BigInt(coeff(f, i)) for i in 0:degree(f)]
NFGalois.coefficients(K::AbsSimpleNumField) = NFGalois.coefficients(defining_polynomial(K))
NFGalois.coefficients(a::AbsSimpleNumFieldElem) = [rational(coeff(a, i)) for i in 0:(degree(parent(a)) - 1)]

NFGalois.like(f::QQPolyRingElem, values) = parent(f)(QQFieldElem[QQ(c) for c in values])
NFGalois.like(f::ZZPolyRingElem, values) = NFGalois.like(change_base_ring(QQ, f), values)
NFGalois.like(K::AbsSimpleNumField, values) = NFGalois.like(defining_polynomial(K), values)

"The images of the generator of `K` under its automorphisms, as elements of `K`."
function NFGalois.galoisconj(K::AbsSimpleNumField; options...)
    return [K(s) for s in NFGalois.galoisconj(defining_polynomial(K); options...)]
end

end
