(* What this session claims. It imports nothing but Pi_Calculus, and Psi_Audit. *)

theory Statements
  imports Psi_Cert_Pi.Psi_Audit Psi_Cert_Pi.Pi_Calculus
begin

(* claim delivers: (new m)((new k)'m<k>.'k<a> | Courier(m, b)) -[tau]-> _ -['b(new n)<n>]-> 'n<a> *)
experiment begin
abbreviation (input) "a" where "a \<equiv> name 0"
abbreviation (input) "b" where "b \<equiv> name 1"
abbreviation (input) "m" where "m \<equiv> name 2"
abbreviation (input) "k" where "k \<equiv> name 3"
abbreviation (input) "x" where "x \<equiv> name 4"
abbreviation (input) "n" where "n \<equiv> name 5"
require "delivers":
  "trace (\<lparr>\<nu>m\<rparr> (\<lparr>\<nu>k\<rparr> m\<langle>k\<rangle>. k\<langle>a\<rangle>. \<zero> \<parallel> m\<lparr>x\<rparr>. (Cases [(Negation (Same x m), b\<langle>x\<rangle>. \<zero>)])))
    [Strong_Step (\<tau>) None,
     Strong_Step (b\<lparr>\<nu>*[n]\<rparr>\<langle>n\<rangle>) (Some (n\<langle>a\<rangle>. \<zero>))]"
end

(* claim sends: 'a<b>.'b<c> -['a<b>]-> 'b<c> *)
experiment begin
abbreviation (input) "a" where "a \<equiv> name 0"
abbreviation (input) "b" where "b \<equiv> name 1"
abbreviation (input) "c" where "c \<equiv> name 2"
require "sends":
  "trace (a\<langle>b\<rangle>. b\<langle>c\<rangle>. \<zero>)
    [Strong_Step (a\<langle>b\<rangle>) (Some (b\<langle>c\<rangle>. \<zero>))]"
end

end
