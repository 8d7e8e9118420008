"""
Automorphisms, subfields and Galois groups of number fields, from the library nfgalois.

A polynomial is a string, or a vector of integers or rationals with the constant first. Results are
`Vector{Rational{BigInt}}`, or Nemo polynomials for Nemo input. A permutation is the vector of its
images, from 1. Long calls take the keywords `threads`, `time_limit`, `memory_limit`,
`degree_limit`, `coefficient_limit`, `splitting_limit` and `effort`.
"""
module NFGalois

using Libdl: dlopen, dlsym

# Other names, such as `order`, `centre` and `solve`, are left qualified: Hecke has its own.
export NFGaloisError, galoisconj, galoisinit, nfisincl, nfisisom, nffactor, nfsubfields, nfsplitting, polgalois
export nfroots, rnfequation, polcompositum
export galoispermtopol, galoisfixedfield, galoissubfields, galoissubgroups, galoisconjclasses
export galoisisabelian, galoisisnormal, galoisidentify, galoisexport

include("handles.jl")
include("calls.jl")
include("options.jl")
include("convert.jl")
include("groups.jl")
include("fields.jl")
include("polynomials.jl")
include("relative.jl")
include("radicals.jl")

# Installing writes this file, with the path from the package to its library.
const LIBRARY_RECORD = joinpath(dirname(@__DIR__), "library.txt")

function library_path()
    haskey(ENV, "NFGALOIS_LIBRARY") && return ENV["NFGALOIS_LIBRARY"]
    return isfile(LIBRARY_RECORD) ? joinpath(dirname(LIBRARY_RECORD), readchomp(LIBRARY_RECORD)) : "libnfgalois"
end

# The path is read at run time: a constant would be frozen at precompilation.
function __init__()
    library[] = dlopen(library_path())
    return nothing
end

"The version of the library."
version() = VersionNumber(nfg_version())

end
