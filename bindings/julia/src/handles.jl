const library = Ref{Ptr{Cvoid}}(C_NULL)

address(name) = dlsym(library[], name)

"A pointer that the library made, and the function that frees it."
mutable struct Handle
    pointer::Ptr{Cvoid}
    free::Ptr{Cvoid}
end

# `ccall` keeps the handle itself alive for as long as it uses the pointer.
Base.unsafe_convert(::Type{Ptr{Cvoid}}, handle::Handle) = handle.pointer

own(pointer, free) = finalizer(release, Handle(pointer, address(free)))

# Handles are independent of each other, so any order and any thread will do.
function release(handle)
    free = handle.free
    ccall(free, Cvoid, (Ptr{Cvoid},), handle.pointer)
    handle.pointer = C_NULL
    return nothing
end

"A failed call. `status` is the library's name for it, such as `:reducible` or `:time_limit`."
struct NFGaloisError <: Exception
    status::Symbol
    message::String
end

Base.showerror(io::IO, failure::NFGaloisError) = print(io, "NFGaloisError: ", failure.message)

# The message belongs to the thread, so nothing may yield between a call and this.
function check(status)
    status == NFG_OK || throw(NFGaloisError(Symbol(nfg_status_name(status)), nfg_error_message()))
    return nothing
end
