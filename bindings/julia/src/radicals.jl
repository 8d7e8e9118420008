"""
Solves any nonconstant polynomial by radicals. The `roots` of its solvable factors are strings in the names
of the `radicals`, each of which has a `name`, an `index` and a `radicand`. Any branches may be taken.
Unless it `is_solvable`, `obstacles` names the simple groups in the way.
"""
function solve(f; options...)
    return from_solution(nfg_solve(to_polynomial(f, options), options))
end

"The same over the field of `g`, with arguments as for `nffactor`."
solve(g, f::AbstractString; options...) = from_solution(nfg_solve_over(to_relative(g, f, options), options))

function from_radical(solution, index)
    found = nfg_solution_radical(solution, index)
    return (name = from_text(found[1]), index = found[2], radicand = from_text(found[3]))
end

function from_solution(solution)
    solvable = nfg_solution_is_solvable(solution)
    names = map(String, split(from_text(nfg_solution_obstacles(solution))))
    radicals = [from_radical(solution, index) for index in 0:(nfg_solution_radical_count(solution) - 1)]
    texts = consume((handle, index) -> from_text(nfg_solution_root(handle, index)), solution, nfg_solution_root_count)
    return (is_solvable = solvable, obstacles = names, radicals = radicals, roots = texts)
end
