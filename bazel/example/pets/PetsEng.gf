--# -path=.:present
concrete PetsEng of Pets = open SyntaxEng, ParadigmsEng in {
  lincat
    S = Utt ;
    Pet = NP ;
  lin
    Sleeps pet = mkUtt (mkCl pet (mkV "sleep")) ;
    Chases hunter prey = mkUtt (mkCl hunter (mkV2 "chase") prey) ;
    Cat = mkNP theSg_Det (mkN "cat") ;
    Mice = mkNP thePl_Det (mkN "mouse" "mice") ;
}
