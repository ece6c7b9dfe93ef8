(* This fails unless all that Statements requires is proved, from the axioms of Pi_Calculus and its imports alone. *)

theory Verdict
  imports Statements Claim_delivers Claim_sends
begin

confirm (in "Psi_Cert_Pi.Pi_Calculus")
  "Claim_delivers.delivers"
  "Claim_sends.sends"

end
