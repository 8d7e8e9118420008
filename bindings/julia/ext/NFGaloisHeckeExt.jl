"Automorphisms as Hecke's maps. Hecke loads Nemo, and with it the other extension."
module NFGaloisHeckeExt

import NFGalois
using Hecke: AbsSimpleNumField, hom

# The library has proved each image to be a root.
function NFGalois.automorphism_maps(K::AbsSimpleNumField; options...)
    return [hom(K, K, image; check = false) for image in NFGalois.galoisconj(K; options...)]
end

end
