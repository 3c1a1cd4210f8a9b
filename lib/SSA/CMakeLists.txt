jackc_add_part(SSA USES Support)
